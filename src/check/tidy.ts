// What fast-check cannot shrink: it knows neither which nodes and steps matter, nor what a setting's default is.
import type { Scenario, Settings } from '../../properties/generators/scenario.js';

const SCRIPT = 'Application.script';
const FAULT_LISTS = ['SN.wirelessChannel.lostFrames', 'SN.wirelessChannel.outages'];
/** A node that is renumbered draws other numbers, so the same story may need another seed. */
const SEEDS_PER_REMOVAL = 40;

/** `fails` tells whether a scenario still shows the violation. */
export function tidied(start: Scenario, fails: (scenario: Scenario) => boolean): Scenario {
  let smallest = start;
  for (let next: Scenario | undefined = start; next; next = firstOf(simplerThan(smallest), fails))
    smallest = next;
  return smallest;
}

function firstOf(
  scenarios: Iterable<Scenario>,
  fails: (scenario: Scenario) => boolean,
): Scenario | undefined {
  for (const scenario of scenarios) if (fails(scenario)) return scenario;
  return undefined;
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
  for (let seed = 0; seed < SEEDS_PER_REMOVAL; seed++)
    yield* removals.map((smaller) => ({ ...smaller, seed }));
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
