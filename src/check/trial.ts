// One generated scenario, run under its properties.
import { iniOf, type Scenario } from './scenario.js';
import { guardedDrain } from '../simulator/kernel/scheduler.js';
import { seconds } from '../simulator/kernel/time.js';
import { filesIn, firstRun, INI_FILE } from '../simulator/network/in-memory.js';
import { Network } from '../simulator/network/network.js';
import type { Observer } from '../simulator/network/observer.js';
import { together } from '../simulator/network/observers.js';
import { describeProblem, problemOf } from '../base/problems/problems.js';
import { Monitor, type Violation } from '../monitor/monitor.js';
import type { Subject } from './subject.js';

/** An exception or a stalled clock counts as a violation of this. */
export const NO_FAILURE = {
  name: 'runsWithoutError',
  description: 'No action throws, and the clock never stands still.',
};

/** So many events are handled between two questions whether it is enough. */
export const BATCH = 500;
const EVENTS_PER_INSTANT = 20_000;
/** Beyond any stated time of a property. */
const LONGEST_OVERTIME = seconds(120);

export interface TrialOptions {
  readonly observer?: Observer;
  /** Asked now and then. */
  readonly enough?: (monitor: Monitor) => boolean;
  readonly batch?: number;
}

export const atFirstViolation = ({ violations }: Monitor): boolean => violations.size > 0;

export function networkOf(
  { catalog, files, fixes }: Subject,
  scenario: Scenario,
  observer: Observer | undefined,
): Network {
  const warn = (): void => undefined;
  const plan = firstRun(filesIn({ [INI_FILE]: iniOf(scenario) }), warn);
  const network = new Network(plan, { catalog, files, fixes, warn, observer, engine: 'compiled' });
  network.begin();
  return network;
}

/** After the scenario's own time, the run goes on until all that began within it has been answered, or is overdue. */
export function trial(
  subject: Subject,
  scenario: Scenario,
  { observer, enough, batch = BATCH }: TrialOptions = {},
): Monitor {
  const monitor = new Monitor(subject.properties);
  const { queue, timeLimit } = networkOf(subject, scenario, together(monitor, observer));
  const drain = guardedDrain(queue, { time: seconds(0), eventsPerInstant: EVENTS_PER_INSTANT });
  const isOver = (): boolean =>
    queue.now >= timeLimit &&
    (queue.now > timeLimit + LONGEST_OVERTIME || !monitor.awaitsAnythingFrom(timeLimit));
  try {
    while (queue.peek() && !isOver() && !enough?.(monitor)) drain(batch, Infinity);
  } catch (error) {
    const { failed, now: time, handled: event } = queue;
    const { name: property, description } = NO_FAILURE;
    const violation: Violation = {
      property,
      description,
      module: failed?.receiver.path ?? '',
      time,
      event,
      detail: describeProblem(problemOf(error)),
    };
    monitor.violations.set(property, violation);
  }
  return monitor;
}
