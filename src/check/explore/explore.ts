// Every way in which a small scenario can go, within bounds. Each path is a run of its own, replayed from the start.
import * as Effect from 'effect/Effect';
import type { Scenario } from '../scenario.js';
import type { Delivery } from '../../simulator/kernel/events.js';
import type { SimulationError } from '../../simulator/kernel/scheduler.js';
import { seconds } from '../../simulator/kernel/time.js';
import type { Transmission } from '../../simulator/module/messages.js';
import type { ModuleActor } from '../../simulator/network/module-actor.js';
import type { Draw, Observer } from '../../simulator/network/observer.js';
import type { Monitor } from '../../monitor/monitor.js';
import type { Counterexample } from '../search/jobs.js';
import { stateKey } from './state-key.js';
import type { Subject } from '../subject.js';
import { isFatal, NO_FAILURE, trial } from '../trial.js';

export interface Bounds {
  readonly losses: number;
  /** A draw with more outcomes than this takes only so many, evenly spread, both ends included. */
  readonly choices: number;
  readonly seconds: number;
}

export interface Exploration {
  readonly states: number;
  readonly paths: number;
  /** Paths that were found, but not followed before the search ended. */
  readonly unexplored: number;
  /** Whether an event that never returned has ended the search. Each further path might take as long. */
  readonly stuck: boolean;
  /** Whether some draw had more outcomes than were tried. */
  readonly sampledDraws: boolean;
  readonly tested: ReadonlySet<string>;
  /** Of all violations, the one after the fewest events. */
  readonly counterexample: Counterexample | undefined;
}

/** The choices so far. All later draws are 0, and no later frame is lost. */
interface Path {
  readonly draws: readonly number[];
  readonly lost: readonly string[];
  /** How many draws and transmissions it has decided, and in how many events. */
  readonly decided: number;
  readonly events: number;
}

const NEARLY_ONE = 0.999999;
const PROGRESS_MS = 50;

/** `onProgress` hears now and then what has been found, and of each counterexample at once. */
export const explore = Effect.fnUntraced(function* (
  subject: Subject,
  scenario: Scenario,
  bounds: Bounds,
  onProgress?: (soFar: Exploration) => void,
): Effect.fn.Return<Exploration, SimulationError> {
  const frontier: Path[] = [{ draws: [], lost: [], decided: 0, events: 0 }];
  const earliest = new Map<string, number>();
  const tested = new Set<string>();
  let [paths, sampledDraws, stuck] = [0, false, false];
  let counterexample: Counterexample | undefined;

  /** Gives the paths that branch off it. */
  const follow = Effect.fnUntraced(function* (path: Path) {
    const limit = counterexample?.violation.event ?? Infinity;
    if (path.events >= limit) return [];
    const variant = withChoices(scenario, path);
    const walker = new Walker(path, bounds, seconds(scenario.seconds));
    const enough = (monitor: Monitor): boolean =>
      monitor.violations.size > 0 || walker.events >= limit || walker.meets(earliest, monitor);
    const monitor = yield* trial(subject, variant, { observer: walker, enough, batch: 1 });

    sampledDraws ||= walker.sampled;
    for (const name of monitor.tested) tested.add(name);
    const [violation] = monitor.violations.values();
    stuck = isFatal(monitor.violations.get(NO_FAILURE.name));
    if (violation && violation.event < limit) counterexample = { scenario: variant, violation };
    return walker.branches;
  });

  const soFar = (): Exploration => ({
    states: earliest.size,
    paths,
    unexplored: frontier.length,
    stuck,
    sampledDraws,
    tested,
    counterexample,
  });
  // A path leaves the frontier only at its end, so one that is interrupted counts as unexplored.
  const followAll = Effect.gen(function* () {
    for (let toldAt = -Infinity; frontier.length > 0 && !stuck;) {
      const known = counterexample;
      frontier.splice(-1, 1, ...(yield* follow(frontier.at(-1) as Path)));
      paths++;
      if (counterexample === known && performance.now() < toldAt + PROGRESS_MS) continue;
      toldAt = performance.now();
      onProgress?.(soFar());
    }
  });
  yield* Effect.timeoutOption(followAll, 1000 * bounds.seconds);
  return soFar();
});

function withChoices(scenario: Scenario, { draws, lost }: Path): Scenario {
  const choices = {
    'mac-draws': draws.join(' ') || '0',
    'SN.wirelessChannel.lostFrames': lost.join(' ') || undefined,
  };
  return { ...scenario, network: { ...scenario.network, ...choices } };
}

/** Follows one path, and notes each other way that it could have gone after its last decision. */
class Walker implements Observer {
  readonly branches: Path[] = [];
  sampled = false;
  events = 0;
  private module: ModuleActor | undefined;
  private readonly draws: number[] = [];
  private readonly transmissions = new Map<number, number>();
  private decisions = 0;
  private decisionsBeyondHorizon = 0;
  private mayHaveMerged = false;

  constructor(
    private readonly path: Path,
    private readonly bounds: Bounds,
    private readonly horizon: number,
  ) {}

  beforeEvent({ receiver, event }: Delivery<ModuleActor>): void {
    this.module = receiver;
    this.events++;
    if (event.type !== 'transmission.begin') return;
    const { sender } = (event as unknown as { transmission: Transmission }).transmission;
    const number = (this.transmissions.get(sender) ?? 0) + 1;
    this.transmissions.set(sender, number);
    const { lost } = this.path;
    this.decide(
      lost.length < this.bounds.losses
        ? [{ draws: [...this.draws], lost: [...lost, `${sender}:${number}`] }]
        : [],
    );
  }

  drew({ definition }: ModuleActor, { below, value }: Draw): void {
    if (definition.kind !== 'mac') return;
    const count = Math.min(below ?? Infinity, this.bounds.choices);
    this.sampled ||= count !== below;
    const others = Array.from({ length: count - 1 }, (_, at) => (at + 1) / (count - 1)).map((share) =>
      below === undefined ? Math.min(share, NEARLY_ONE) : Math.round(share * (below - 1)),
    );
    this.decide(others.map((other) => ({ draws: [...this.draws, other], lost: this.path.lost })));
    this.draws.push(value);
  }

  /** Whether another path has been in the present state, and no later. */
  meets(earliest: Map<string, number>, monitor: Monitor): boolean {
    if (!this.mayHaveMerged || !this.module) return false;
    this.mayHaveMerged = false;
    const lossesLeft = this.decisionsBeyondHorizon > 0 ? 0 : this.bounds.losses - this.path.lost.length;
    const key = stateKey(this.module.network, [lossesLeft, monitor.memories]);
    if ((earliest.get(key) ?? Infinity) <= this.events) return true;
    earliest.set(key, this.events);
    return false;
  }

  private decide(others: readonly Pick<Path, 'draws' | 'lost'>[]): void {
    if ((this.module?.network.queue.now ?? 0) > this.horizon) {
      // Paths still merge as they run out. A comparison is dear, so it is made ever more seldom.
      this.mayHaveMerged ||= Number.isInteger(Math.log2(++this.decisionsBeyondHorizon));
      return;
    }
    const decided = ++this.decisions;
    this.mayHaveMerged = decided >= this.path.decided;
    if (decided > this.path.decided)
      this.branches.push(...others.map((other) => ({ ...other, decided, events: this.events })));
  }
}
