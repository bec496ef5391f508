// What fast-check cannot shrink: it knows neither which nodes and steps matter, nor what a setting's default is.
import * as Effect from 'effect/Effect';
import type { Scenario, Settings } from '../scenario.js';

const SCRIPT = 'Application.script';
const LOST_FRAMES = 'SN.wirelessChannel.lostFrames';
const OUTAGES = 'SN.wirelessChannel.outages';
const FAULT_LISTS = [LOST_FRAMES, OUTAGES];
const NODE_FAULTS = ['startupOffset', 'ResourceManager.initialEnergy', 'Communication.Radio.TxOutputPower'];
const EARLY_FRAMES = 4;
/** A node that is renumbered draws other numbers, so the same story may need another seed. */
const SEEDS_PER_REMOVAL = 40;

/** `fails` tells whether a scenario still shows the violation. */
export function tidied<Failure>(
  scenario: Scenario,
  fails: (scenario: Scenario) => Effect.Effect<boolean, Failure>,
): Effect.Effect<Scenario, Failure> {
  return Effect.gen(function* () {
    for (const simpler of simplerThan(scenario))
      if (yield* fails(simpler)) return yield* tidied(simpler, fails);
    return scenario;
  });
}

function* simplerThan(scenario: Scenario): Generator<Scenario> {
  const { nodes, network } = scenario;
  const removals =
    nodes.length > 2 ? [...nodes.keys()].slice(1).map((node) => withoutNode(scenario, node)) : [];
  yield* removals;
  for (const [index, node] of nodes.entries()) {
    const steps = itemsOf(node, SCRIPT, '; ');
    for (const at of steps.keys())
      yield {
        ...scenario,
        nodes: nodes.with(index, { ...node, [SCRIPT]: steps.toSpliced(at, 1).join('; ') || undefined }),
      };
  }
  for (const key of FAULT_LISTS) {
    const items = itemsOf(network, key, ' ');
    for (const at of items.keys())
      yield { ...scenario, network: { ...network, [key]: items.toSpliced(at, 1).join(' ') || undefined } };
  }
  for (const [index, node] of nodes.entries())
    for (const key of NODE_FAULTS.filter((each) => node[each] !== undefined))
      yield { ...scenario, nodes: nodes.with(index, { ...node, [key]: undefined }) };
  yield* withOneLossForOutages(scenario);
  yield* withEarlierLosses(scenario);
  for (let seed = 0; seed < SEEDS_PER_REMOVAL; seed++)
    yield* removals.map((smaller) => ({ ...smaller, seed }));
}

/** An outage must hit a frame in time, which holds everything before it in place. */
function* withOneLossForOutages(scenario: Scenario): Generator<Scenario> {
  if (scenario.network[OUTAGES] === undefined) return;
  for (const node of scenario.nodes.keys())
    for (let number = 1; number <= EARLY_FRAMES; number++)
      yield {
        ...scenario,
        network: { ...scenario.network, [OUTAGES]: undefined, [LOST_FRAMES]: `${node}:${number}` },
      };
}

/** A lost frame is named by its number, so the packets before it can go only once that is lower. */
function* withEarlierLosses(scenario: Scenario): Generator<Scenario> {
  const losses = itemsOf(scenario.network, LOST_FRAMES, ' ');
  for (const [at, loss] of losses.entries()) {
    const [node, number] = loss.split(':');
    for (let earlier = 1; earlier < Number(number); earlier++) {
      const lostFrames = losses.with(at, `${node ?? ''}:${earlier}`).join(' ');
      yield { ...scenario, network: { ...scenario.network, [LOST_FRAMES]: lostFrames } };
    }
  }
}

function itemsOf(settings: Settings, key: string, separator: string): string[] {
  return String(settings[key] ?? '')
    .split(separator)
    .filter(Boolean);
}

function withoutNode({ nodes, network, ...rest }: Scenario, gone: number): Scenario {
  const renumbered = (settings: Settings, key: string, separator: string, address: RegExp): Settings => {
    const kept = itemsOf(settings, key, separator).filter((item) => address.exec(item)?.[0] !== String(gone));
    const items = kept.map((item) =>
      item.replace(address, (node) => String(Number(node) - Number(Number(node) > gone))),
    );
    return { ...settings, [key]: items.join(separator) || undefined };
  };
  return {
    ...rest,
    network: FAULT_LISTS.reduce((settings, key) => renumbered(settings, key, ' ', /^\d+/), network),
    nodes: nodes.toSpliced(gone, 1).map((node) => renumbered(node, SCRIPT, '; ', /(?<=send )\d+/)),
  };
}
