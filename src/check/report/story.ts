// What led up to a violation, as the MACs saw it.
import * as Effect from 'effect/Effect';
import type { Delivery } from '../../simulator/kernel/events.js';
import type { SimulationError } from '../../simulator/kernel/scheduler.js';
import { inSeconds, type Time } from '../../simulator/kernel/time.js';
import type { PacketFromRouting } from '../../simulator/module/events.js';
import { BROADCAST, type Transmission } from '../../simulator/module/messages.js';
import { FATE_WORDS, type Report } from '../../simulator/module/reports.js';
import type { ModuleActor } from '../../simulator/network/module-actor.js';
import type { Observer } from '../../simulator/network/observer.js';
import { describeViolation } from '../../monitor/monitor.js';
import type { Counterexample } from '../search/jobs.js';
import type { Subject } from '../subject.js';
import { begin, isFatal } from '../trial.js';

export interface Happening {
  readonly time: Time;
  readonly node: number;
  readonly text: string;
  /** For a frame: what became of it at each radio that it reached. */
  readonly receptions?: Map<number, string>;
  repeats: number;
}

export interface Story {
  readonly nodeCount: number;
  readonly omitted: number;
  /** The last is the violation. */
  readonly happenings: readonly Happening[];
  readonly ending: string;
}

const MOST_HAPPENINGS = 14;

class Chronicle implements Observer {
  readonly happenings: Happening[] = [];
  private readonly receptions = new WeakMap<Transmission, Map<number, string>>();

  beforeEvent({ receiver, event, time }: Delivery<ModuleActor>): void {
    const { kind } = receiver.definition;
    const note = (text: string): number =>
      this.happenings.push({ time, node: receiver.node?.index ?? 0, text, repeats: 1 });
    if (kind === 'mac' && event.type === 'node.start') note('starts');
    if (kind === 'mac' && event.type === 'node.die') note('dies');
    if (kind === 'mac' && event.type.startsWith('macCommand.')) note(`gets ${event.type}`);
    if (kind === 'mac' && event.type === 'routing.packet')
      note(`is given a packet for ${addressee((event as PacketFromRouting).nextHop)}`);
    if (kind === 'routing' && event.type === 'packet.data') note('passes a packet up');
    if (event.type !== 'transmission.begin') return;
    const { transmission } = event as unknown as { transmission: Transmission };
    const { frame, sender: node } = transmission;
    const receptions = new Map<number, string>();
    this.receptions.set(transmission, receptions);
    this.happenings.push({
      time,
      node,
      text: `${frame.type.replace('frame.', '')} to ${addressee(frame.destination)}`,
      receptions,
      repeats: 1,
    });
  }

  reported({ node, network }: ModuleActor, report: Report): void {
    if (report.type === 'reception')
      this.receptions.get(report.transmission)?.set(node?.index ?? 0, FATE_WORDS[report.fate]);
    else
      this.happenings.push({
        time: network.queue.now,
        node: node?.index ?? 0,
        text: `finishes a packet: ${report.fate}`,
        repeats: 1,
      });
  }
}

function addressee(address: number): string {
  return address === BROADCAST ? 'all' : String(address);
}

function sentenceOf({ node, text, receptions }: Happening): string {
  if (!receptions) return `node ${node} ${text}`;
  const fates = [...receptions].sort(([a], [b]) => a - b).map(([receiver, fate]) => `${receiver}: ${fate}`);
  return `node ${node} sends ${text} (${fates.join('; ') || 'heard by nobody so far'})`;
}

/** What repeats in a short loop is told once. */
function withoutRepeats(happenings: readonly Happening[]): Happening[] {
  const told: Happening[] = [];
  for (const happening of happenings) {
    const earlier = told.slice(-4).find((other) => sentenceOf(other) === sentenceOf(happening));
    const isRoutine =
      earlier !== undefined &&
      (earlier === told.at(-1) ||
        (happening.receptions && told.slice(told.indexOf(earlier)).every(({ receptions }) => receptions)));
    if (isRoutine) earlier.repeats++;
    else told.push(happening);
  }
  return told;
}

export const storyOf = Effect.fnUntraced(function* (
  subject: Subject,
  { scenario, violation }: Counterexample,
): Effect.fn.Return<Story, SimulationError> {
  if (isFatal(violation) && violation.event === 0) return storyOfCrash({ scenario, violation });
  const chronicle = new Chronicle();
  const { network, scheduler } = yield* begin(subject, scenario, chronicle);
  // A failure is what the story is about.
  yield* Effect.ignore(scheduler.advance({ events: violation.event - Number(isFatal(violation)) }));
  const told = withoutRepeats(chronicle.happenings);
  const culprit = network.modules.find(({ path }) => path === violation.module);
  const last = {
    time: violation.time,
    node: culprit?.node?.index ?? 0,
    text: `violates ${violation.property}`,
    repeats: 1,
  };
  return {
    nodeCount: scenario.nodes.length,
    omitted: Math.max(0, told.length - MOST_HAPPENINGS),
    happenings: [...told.slice(-MOST_HAPPENINGS), last],
    ending: `${describeViolation(violation)}${culprit ? `\nIt ${isFatal(violation) ? 'was before that' : 'is then'} in ${culprit.states.join(', ')}.` : ''}`,
  };
});

/** To run it again would end this process too. */
function storyOfCrash({
  scenario,
  violation: { property, module, time, detail = '' },
}: Counterexample): Story {
  return {
    nodeCount: scenario.nodes.length,
    omitted: 0,
    happenings: [{ time, node: 0, text: `a node has violated ${property} by now`, repeats: 1 }],
    ending: `${property} is violated by ${module}, at an event that is not known: ${detail}`,
  };
}

export function stamp(time: Time): string {
  return `${inSeconds(time).toFixed(4)} s`;
}

export function storyText({ omitted, happenings, ending }: Story): string {
  const lines = happenings
    .slice(0, -1)
    .map(
      (each) =>
        `${stamp(each.time).padStart(11)}  ${sentenceOf(each)}${each.repeats > 1 ? `, ${each.repeats} times` : ''}`,
    );
  return [...(omitted > 0 ? [`  … ${omitted} earlier steps`] : []), ...lines, ending, ''].join('\n');
}
