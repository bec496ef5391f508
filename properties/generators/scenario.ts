// A generated scenario is a plain ini file, so that whatever is found in one can be run, stepped and kept.
import fc from 'fast-check';
import type { ParameterValue } from '../../src/module/parameters.js';

/** Values by parameter name, or by the whole key. What is absent keeps its default. */
export type Settings = Readonly<Partial<Record<string, ParameterValue>>>;

export interface Scenario {
  readonly seconds: number;
  readonly seed: number;
  /** By whole key. */
  readonly network: Settings;
  /** For each node, by the key after `SN.node[i].`. */
  readonly nodes: readonly Settings[];
}

export function within(module: string, settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [`${module}.${name}`, value]));
}

/** Each setting is present in some scenarios only, and shrinks to being absent. */
export function someOf(
  choices: Readonly<Record<string, fc.Arbitrary<ParameterValue>>>,
): fc.Arbitrary<Settings> {
  const optional = Object.entries(choices).map(
    ([name, choice]) => [name, fc.option(choice, { nil: undefined, freq: 2 })] as const,
  );
  return fc.record(Object.fromEntries(optional));
}

/** Multiples of `step`, so that a counterexample has round numbers. */
export function steps(least: number, greatest: number, step: number): fc.Arbitrary<number> {
  return fc
    .integer({ min: Math.ceil(least / step), max: Math.floor(greatest / step) })
    .map((count) => Number((count * step).toPrecision(12)));
}

export function iniOf({ seconds, seed, network, nodes }: Scenario): string {
  const keys = [...new Set(nodes.flatMap((node) => Object.keys(node)))];
  const byNode = keys.flatMap((key): [string, ParameterValue | undefined][] =>
    nodes.every((node) => node[key] === nodes[0]?.[key])
      ? [[`SN.node[*].${key}`, nodes[0]?.[key]]]
      : nodes.map((node, index) => [`SN.node[${index}].${key}`, node[key]]),
  );
  const lines = [...Object.entries(network), ...byNode].flatMap(([key, value]) =>
    value === undefined ? [] : `${key} = ${JSON.stringify(value)}\n`,
  );
  return `[General]
network = SN
rng-class = "seedrandom"
seed-set = ${seed}
sim-time-limit = ${seconds}s
SN.numNodes = ${nodes.length}
${lines.join('')}`;
}
