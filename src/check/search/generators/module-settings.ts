// The parameters of one module, as its suite wants them varied.
import fc from 'fast-check';
import { namesFixedBy, type Values } from '../../../monitor/assumptions.js';
import type { Suite } from '../../../monitor/suite.js';
import type { Definition } from '../../../simulator/module/definition.js';
import type { Parameter, ParameterTable, ParameterValue } from '../../../simulator/module/parameters.js';
import { shared } from '../../../simulator/module/shared-parameters.js';
import type { MacSettings, Settings } from '../../scenario.js';
import { anyOf, arbitrariesOf, someOf } from './arbitraries.js';

export interface TriedMac extends MacSettings {
  readonly passive?: Settings | undefined;
  readonly secondsPerPacket?: number | undefined;
}

const LEVELS = 20;

function usualValues(parameter: Parameter): fc.Arbitrary<ParameterValue> | undefined {
  if (parameter.type === 'bool') return fc.boolean();
  if (parameter.type === 'string') return parameter.oneOf && fc.constantFrom(...parameter.oneOf);
  if (!parameter.usual) return undefined;
  const [min, max] = parameter.usual;
  if (parameter.type === 'int') return fc.integer({ min, max });
  return fc.nat(LEVELS).map((level) => Number((min + ((max - min) * level) / LEVELS).toPrecision(6)));
}

/** A module's own parameters, within their usual ranges. Those that every module of its kind has keep their defaults. */
function usualSettings(table: ParameterTable, fixed: readonly string[]): fc.Arbitrary<Settings> {
  const choices = Object.entries(table).flatMap(([name, parameter]) => {
    const values =
      name === 'macBufferSize'
        ? fc.integer({ min: 1, max: 8 })
        : name in shared
          ? undefined
          : usualValues(parameter);
    return values && !fixed.includes(name) ? [[name, values] as const] : [];
  });
  return someOf(Object.fromEntries(choices));
}

export function settingsFor({ of, assumptions = {}, trials = {} }: Suite): fc.Arbitrary<Settings> {
  const { required, optional, reconcile } = trials;
  const varied =
    (required ?? optional)
      ? someOf(arbitrariesOf(optional), arbitrariesOf(required))
      : usualSettings(of.parameters, namesFixedBy(assumptions));
  return varied.map((settings) => {
    const chosen = { ...settings, ...assumptions.parameters };
    return { ...chosen, ...reconcile?.(withDefaults(chosen, of)) };
  });
}

/** `name` is what an ini file calls it. */
export function macsFor(name: string, suite: Suite): fc.Arbitrary<TriedMac> {
  const { of, assumptions: { star } = {}, trials } = suite;
  const roles: fc.Arbitrary<{ all: Settings; others?: Settings }> =
    star && trials
      ? fc.record({ all: settingsFor(suite), others: someOf(arbitrariesOf(trials.others)) })
      : settingsFor(suite).map((all) => ({ all }));
  return roles.map(({ all, others }) => ({
    name,
    all,
    star: star && { ...star, others: { ...others, ...star.others } },
    passive: trials?.passive,
    secondsPerPacket: trials?.secondsPerPacket?.(withDefaults(all, of)),
  }));
}

/** As ScriptedTraffic takes them. */
export function commandsFor({ trials }: Suite): fc.Arbitrary<string | undefined> {
  const commands = Object.entries(arbitrariesOf(trials?.commands)).map(([name, values]) =>
    values.map((value) => `${name} ${String(value)}`),
  );
  return commands.length === 0 ? fc.constant(undefined) : anyOf(commands);
}

function withDefaults(settings: Settings, { parameters }: Definition): Values {
  const values = Object.entries(parameters).map(([name, parameter]) => [
    name,
    settings[name] ?? parameter.default,
  ]);
  return Object.fromEntries(values) as Values;
}
