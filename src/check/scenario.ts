// A generated scenario is a plain ini file, so that whatever is found in one can be run, stepped and kept.
import fc from 'fast-check';
import type { ParameterValue } from '../simulator/module/parameters.js';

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

/** Absent in half of the scenarios, and that is what it shrinks to. */
export function optional<Value>(arbitrary: fc.Arbitrary<Value>): fc.Arbitrary<Value | undefined> {
  return fc.option(arbitrary, { nil: undefined, freq: 2 });
}

/** Each setting is present in some scenarios only, and shrinks to being absent. */
export function someOf(
  choices: Readonly<Record<string, fc.Arbitrary<ParameterValue>>>,
): fc.Arbitrary<Settings> {
  return fc.record(
    Object.fromEntries(Object.entries(choices).map(([name, choice]) => [name, optional(choice)])),
  );
}

/** Multiples of `step`, so that a counterexample has round numbers. */
export function steps(least: number, greatest: number, step: number): fc.Arbitrary<number> {
  return fc
    .integer({ min: Math.ceil(least / step), max: Math.floor(greatest / step) })
    .map((count) => Number((count * step).toPrecision(12)));
}

/** To the millisecond. */
export function rounded(time: number): number {
  return Number(time.toFixed(3));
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
