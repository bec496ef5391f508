import type { Delivery } from '../simulator/kernel/events.js';
import type { ModuleActor } from '../simulator/network/module-actor.js';
import type { Observer } from '../simulator/network/observer.js';
import { statePaths, type Transition } from '../simulator/statechart/chart.js';
import { isIgnoredIn } from '../simulator/statechart/ignoring.js';
import type { Warn } from '../base/problems/problems.js';

/** Warns of each kind of event that a protocol gets in a state which neither handles it nor declares that it is ignored. */
export class UnhandledEvents implements Observer {
  /** While the charts start, there is no event to handle. */
  private handled = true;

  constructor(private readonly warn: Warn) {}

  beforeEvent({ receiver, event }: Delivery<ModuleActor>): void {
    // What the layer in front deals with is not the protocol's business.
    this.handled =
      receiver.front === receiver.chart || !receiver.running || /^(node|notice)\.|Command\./.test(event.type);
  }

  tookTransitions({ front }: ModuleActor, [transition]: readonly Transition[]): void {
    if (this.handled) return;
    const isLayers = front.activeStates()[0]?.machine === transition?.source.machine;
    const handsOn = transition?.actions.some(
      (action) => typeof action === 'string' && action.startsWith('handToProtocol'),
    );
    this.handled = !isLayers || !handsOn;
  }

  afterEvent({ receiver: { definition, chart }, event }: Delivery<ModuleActor>): void {
    if (this.handled || chart.activeStates().some((state) => isIgnoredIn(state, event.type))) return;
    this.warn({
      cause: `${definition.name} does not handle ${event.type} in ${statePaths(chart).join(', ')}`,
      fix: `No transition has that event, or none whose guard holds. If that is meant, give the state: meta: { ignores: ['${event.type}'] }`,
    });
  }
}
