import * as Effect from 'effect/Effect';
import * as Stream from 'effect/Stream';
import type { Delivery } from './events.js';
import { Scheduler, type SimulationError } from './scheduler.js';

/** The rest of the run as a stream. Each event is handled when it is pulled, and no sooner. */
export const events: Stream.Stream<Delivery, SimulationError, Scheduler> = Stream.unfold(undefined, () =>
  Effect.map(
    Scheduler.use(({ step }) => step),
    (delivery) => delivery && ([delivery, undefined] as const),
  ),
);
