// What a chart cannot do in simulated time.
import type { Problem } from '../../base/problems/problems.js';
import { actionsOf, authoredIn, type Authored } from './authored.js';
import { rootOf, statesUnder, type Machine } from './chart.js';

export interface Hazard extends Problem {
  /** A word that stands on its line in the source. */
  readonly word: string;
  /** No run with it could be right. */
  readonly fatal: boolean;
}

export const WAIT_IN_SIMULATED_TIME = 'To wait, use `after`, or a timer from ports.timer(…).';
export const OUTSIDE = 'outside simulated time';

const GLOBAL = String.raw`(?<![\w$.'"\`]|\w )(?:(?:return|void|await|new|typeof) )*`;
const CALLS = [
  {
    pattern: String.raw`\bMath\.random\b|\b(?:randomUUID|getRandomValues|randomBytes)\b|crypto\w*(?:\.default)?\.randomInt\b`,
    effect: 'which no seed controls, so a run cannot be repeated',
    fix: 'Draw from ports.random(0).',
  },
  {
    pattern: String.raw`\b(?:Date|performance)\.now\b|\bnew Date\b(?!\([^)])|\bprocess\.(?:hrtime|uptime)\b`,
    effect: "which is the computer's clock, and not simulated time",
    fix: 'Read ports.now, or ports.clock.',
  },
  {
    pattern: String.raw`(?:${GLOBAL}|(?<=global(?:This)?\.))(?:set(?:Timeout|Interval|Immediate)|queueMicrotask)(?=\()|\bprocess\.nextTick\b|\bnew Promise\b|\bPromise\.\w+(?=\()|\.then(?=\()|\bawait\b`,
    effect: `which goes on ${OUTSIDE}`,
    fix: WAIT_IN_SIMULATED_TIME,
  },
].map((call) => ({ ...call, pattern: new RegExp(call.pattern) }));

/** Of each sort, the first use in this JavaScript of what depends on the real world, and where it begins. */
export function realWorldCallsIn(code: string): (Problem & { readonly at: number })[] {
  const withoutTexts = code.replace(/(['"])(?:\\.|(?!\1).)*\1/g, (text) => ' '.repeat(text.length));
  return CALLS.flatMap(({ pattern, effect, fix }) => {
    const match = pattern.exec(withoutTexts);
    const name = match?.[0].replace(/^(return|void) /, '');
    return match ? { cause: `uses ${name}, ${effect}`, fix, at: match.index } : [];
  });
}

/** Those of the machine, and of the machines that it invokes or spawns by name. */
export function hazardsOf(machine: Machine): Hazard[] {
  const states = statesUnder(rootOf(machine));
  const actors: unknown[] = [
    ...Object.values(machine.implementations.actors),
    ...states.flatMap(({ config }) => [config.invoke ?? []].flat().map(({ src }) => src)),
    ...[...states.flatMap(actionsOf), ...Object.values(machine.implementations.actions)].map(
      (action) => (action as { src?: unknown } | undefined)?.src,
    ),
  ];
  return [
    ...authoredIn(machine).flatMap(hazardsOfFunction),
    ...actors.flatMap((logic) => (isMachine(logic) ? hazardsOf(logic) : (hazardOfActor(logic) ?? []))),
  ];
}

function isMachine(logic: unknown): logic is Machine {
  return typeof logic === 'object' && logic !== null && 'root' in logic;
}

function hazardsOfFunction({ role, name, text }: Authored): Hazard[] {
  if (!/^async\b/.test(text)) return [];
  return [
    {
      cause: `has an async ${role} (${name}), whose promise would settle ${OUTSIDE}`,
      fix: `Leave out async. ${WAIT_IN_SIMULATED_TIME}`,
      word: 'async',
      fatal: role !== 'action' || /\bawait\b/.test(text),
    },
  ];
}

/** Nothing for a machine or a reducer, which act only when they are sent an event. */
export function hazardOfActor(logic: unknown): Hazard | undefined {
  const { start } = (logic ?? {}) as { start?: () => void };
  if (start === undefined || isMachine(logic)) return undefined;
  const fix = `${WAIT_IN_SIMULATED_TIME} A chart may invoke or spawn other machines.`;
  // xstate does not mark its kinds of logic.
  if (String(start).includes('Promise.resolve'))
    return {
      cause: `waits for a promise, which would settle ${OUTSIDE}`,
      fix,
      word: 'fromPromise',
      fatal: true,
    };
  return {
    cause: `has a callback or observable actor, and whatever that waits for happens ${OUTSIDE}`,
    fix,
    word: 'from(?:Callback|(?:Event)?Observable)',
    fatal: false,
  };
}
