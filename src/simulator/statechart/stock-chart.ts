import {
  createActor,
  StateMachine,
  type Actor,
  type AnyMachineSnapshot,
  type EventObject,
  type InspectionEvent,
} from 'xstate';
import {
  inDocumentOrder,
  MOST_STEPS_PER_EVENT,
  type Chart,
  type ChartOptions,
  type Machine,
  type State,
  type Transition,
} from './chart.js';

/** The same machine, but one that gives up on an endless loop. */
export function withStepLimit(machine: Machine): Machine {
  const options = { maxIterations: MOST_STEPS_PER_EVENT };
  return new StateMachine({ ...machine.config, options }, machine.implementations) as Machine;
}

/** Runs a machine as a stock xstate actor. This defines what a machine means. */
export class StockChart implements Chart {
  private readonly actor: Actor<Machine>;
  /** Unlike the actor's snapshot, this one is current also while a longer step is under way. */
  private snapshot: AnyMachineSnapshot;

  constructor(machine: Machine, { input, clock, onTransitions, onActor }: ChartOptions) {
    const inspect = (inspected: InspectionEvent): void => {
      const { _parent: parent, logic } = inspected.actorRef as { _parent?: unknown; logic?: unknown };
      if (parent && inspected.type === '@xstate.actor') onActor?.(logic);
      if (parent || !onTransitions) return;
      if (inspected.type !== '@xstate.microstep' || inspected._transitions.length === 0) return;
      this.snapshot = inspected.snapshot as AnyMachineSnapshot;
      onTransitions(inspected._transitions as Transition[], inspected.event);
    };
    this.actor = createActor(machine, {
      input,
      clock: {
        setTimeout: (fire: () => void, milliseconds) =>
          clock.setTimeout(() => {
            fire();
            this.catchUp();
          }, milliseconds),
        clearTimeout: (handle) => clock.clearTimeout(handle),
      },
      ...((onTransitions ?? onActor) && { inspect }),
    });
    // Without a listener, xstate would rethrow an error from a real timer, outside the simulation.
    this.actor.subscribe({ error: () => undefined });
    this.snapshot = this.catchUp();
  }

  get context(): unknown {
    return this.snapshot.context as unknown;
  }

  start(): void {
    this.actor.start();
    this.catchUp();
  }

  send(event: EventObject): void {
    if (this.snapshot.status !== 'active') return;
    this.actor.send(event);
    this.catchUp();
  }

  hasTag(tag: string): boolean {
    return this.snapshot.hasTag(tag);
  }

  activeStates(): readonly State[] {
    return inDocumentOrder(this.snapshot._nodes as State[]);
  }

  private catchUp(): AnyMachineSnapshot {
    this.snapshot = this.actor.getSnapshot() as AnyMachineSnapshot;
    if (this.snapshot.status === 'error') throw this.snapshot.error;
    return this.snapshot;
  }
}
