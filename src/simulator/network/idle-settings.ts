// Lines of an ini file that set a parameter, and yet change nothing or cannot be meant.
import type { ConfiguredModule } from '../config/parameters/configured-module.js';
import type { KeyUsage } from '../config/parameters/key-usage.js';
import { inSeconds, minus, type Time } from '../kernel/time.js';
import type { Frame } from '../module/messages.js';
import type { IdleRule } from '../module/parameters.js';
import { formatNumber } from '../../base/format/format-number.js';
import type { NetworkNode, RunningNetwork } from './module-actor.js';

const PLACED: IdleRule = {
  parameters: ['xCoor', 'yCoor', 'zCoor'],
  while: 'SN.deployment places the node',
  holds: () => true,
};

export function vetSettings(network: RunningNetwork, placed: ReadonlySet<number>, usage: KeyUsage): void {
  noteIdleSettings(network, placed, usage);
  warnOfWrongDataRates(network);
}

/** `usage` gathers the verdicts of a whole study, because a line is of use if any module of any run heeds it. */
function noteIdleSettings(network: RunningNetwork, placed: ReadonlySet<number>, usage: KeyUsage): void {
  const judged = new Set<object>();
  for (const { configured, definition } of network.modules) {
    if (!judged.has(configured.values)) judge(configured, definition.idle ?? [], usage);
    judged.add(configured.values);
  }
  for (const { index, configured } of network.nodes)
    judge(configured, placed.has(index) ? [PLACED] : [], usage);
}

function judge({ values, assignment }: ConfiguredModule, rules: readonly IdleRule[], usage: KeyUsage): void {
  for (const [name, { default: fallback, noEffect }] of Object.entries(assignment.table)) {
    const entry = assignment.entryFor(name);
    if (!entry) continue;
    const rule = rules.find((each) => each.parameters.includes(name) && each.holds(values));
    if (!noEffect && !rule) usage.noteEffect(entry);
    else if (values[name] !== fallback)
      usage.noteIdle(
        entry,
        `${name} has no effect${rule ? ` while ${rule.while}` : ', in Castalia or here'}`,
      );
  }
}

/** A MAC times its frames by its own `phyDataRate`, and never asks the radio. */
function warnOfWrongDataRates({ nodes, warn }: RunningNetwork): void {
  for (const node of nodes) {
    const { configured, chosenAt } = node.mac;
    const believed = configured.values.phyDataRate;
    if (typeof believed !== 'number') continue;
    const actual = dataRateOf(node);
    if (!Number.isFinite(actual) || Math.abs(believed / actual - 1) < 0.01) continue;
    warn({
      location: configured.locate('phyDataRate') ?? chosenAt,
      cause: `the MAC's phyDataRate is ${formatNumber(believed)} kbit/s, but its radio sends ${formatNumber(actual)}, so it mistimes its frames`,
      fix: `Set MAC.phyDataRate to ${formatNumber(actual)}.`,
    });
  }
}

/** In kbit/s, from the time that 125 bytes add to a frame. */
function dataRateOf({ radio: { definition, chart } }: NetworkNode): number {
  const airTime = (bytes: number): Time => definition.airTime(chart.context, { bytes } as Frame);
  return 1 / inSeconds(minus(airTime(125), airTime(0)));
}
