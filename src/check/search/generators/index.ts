// The scenarios in which a module is tried, whether it is shipped or a user's own.
import fc from 'fast-check';
import type { Definition } from '../../../simulator/module/definition.js';
import type { Parameter, ParameterTable, ParameterValue } from '../../../simulator/module/parameters.js';
import { shared } from '../../../simulator/module/shared-parameters.js';
import { SHIPPED_MODULES } from '../../../catalog/catalog.js';
import { KINDS } from '../../../simulator/network/kinds.js';
import { namesFixedBy, type Assumptions } from '../../../monitor/assumptions.js';
import { macTrials } from './mac-trials.js';
import { MAC_COMMANDS, MAC_SETTINGS } from './macs.js';
import { someOf, within, type Scenario, type Settings } from '../../scenario.js';
import { wholeNetworks } from './whole-networks.js';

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

/** `name` is what an ini file calls the module. */
export function scenariosFor(
  name: string,
  definition: Definition,
  assumptions?: Assumptions,
): fc.Arbitrary<Scenario> {
  const own = usualSettings(definition.parameters, namesFixedBy(assumptions ?? {}));
  if (definition.kind === 'mac') {
    // A copy of a shipped MAC needs the same roles.
    const settings =
      (assumptions ? undefined : MAC_SETTINGS[definition.name]) ??
      own.map((all) => ({ all: { ...all, ...assumptions?.parameters }, star: assumptions?.star }));
    return macTrials(
      settings.map((chosen) => ({ ...chosen, name })),
      MAC_COMMANDS[definition.name],
    );
  }
  if (SHIPPED_MODULES.includes(definition)) return wholeNetworks;
  return fc
    .tuple(wholeNetworks, own)
    .map(([scenario, settings]) => withModule(scenario, name, definition, settings));
}

function withModule(scenario: Scenario, name: string, { kind }: Definition, settings: Settings): Scenario {
  const { path, chosenBy = '' } = KINDS[kind];
  const replaced = (old: Settings, place: string): Settings => ({
    ...Object.fromEntries(Object.entries(old).filter(([key]) => !key.startsWith(`${place}.`))),
    [place.replace(/[^.]+$/, chosenBy)]: name,
    ...within(place, settings),
  });
  if (!path.startsWith('SN.node')) return { ...scenario, network: replaced(scenario.network, path) };
  const forKind: Settings = kind === 'application' ? { 'Communication.RoutingProtocolName': undefined } : {};
  return {
    ...scenario,
    network: {
      ...scenario.network,
      ...(kind === 'mobility' && { 'SN.wirelessChannel.onlyStaticNodes': false }),
    },
    nodes: scenario.nodes.map((node) => ({
      ...replaced(node, path.slice('SN.node[*].'.length)),
      ...forKind,
    })),
  };
}
