// States and frames in the Trace Event format, which Perfetto opens.
import type { Delivery } from '../simulator/kernel/events.js';
import type { Report } from '../simulator/module/reports.js';
import type { ModuleActor, RunningNetwork } from '../simulator/network/module-actor.js';
import type { Observer } from '../simulator/network/observer.js';
import { Air } from './air.js';
import { secondsOf } from './plain.js';
import type { FrameRecord, Span } from './records.js';
import { Spans } from './spans.js';
import { receptionText } from './wording.js';

const TIMELINE_FORMAT = 1;
const TRACKS = ['frames', 'radio', 'mac'] as const;

const ENDING = '\n]}\n';

/** What makes a valid file of so many bytes of an unfinished one. */
export function timelineCompletion(size: number): Uint8Array {
  return Buffer.from(size === 0 ? '' : ENDING);
}

export class TraceEvents implements Observer {
  private readonly air = new Air();
  private readonly spans = new Spans((span) => this.writeSpan(span));
  private network: RunningNetwork | undefined;
  private separator = '';

  constructor(private readonly write: (text: string) => void) {
    write(`{"otherData": {"format": ${TIMELINE_FORMAT}}, "traceEvents": [\n`);
  }

  beforeEvent(delivery: Delivery<ModuleActor>): void {
    const { network } = delivery.receiver;
    if (!this.network) this.nameTracks((this.network = network));
    this.air.before(delivery, network.queue.handled);
    if (delivery.event.type === 'transmission.begin') this.writeFramesEndedBefore(secondsOf(delivery.time));
  }

  afterEvent(delivery: Delivery<ModuleActor>): void {
    this.air.after(delivery);
    this.spans.look(delivery.receiver);
  }

  reported(module: ModuleActor, report: Report): void {
    this.air.reported(module, report);
  }

  close(): void {
    const end = secondsOf(this.network?.queue.now ?? 0);
    for (const span of this.spans.open.values()) this.writeSpan({ ...span, end });
    for (const frame of this.air.frames.values()) frame.end ??= end;
    this.writeFramesEndedBefore(Infinity);
    this.write(ENDING);
  }

  private nameTracks({ nodes }: RunningNetwork): void {
    for (const { index } of nodes) {
      this.add({ ph: 'M', name: 'process_name', pid: index + 1, args: { name: `node ${index}` } });
      for (const name of TRACKS)
        this.add({ ph: 'M', name: 'thread_name', ...trackOf(index, name), args: { name } });
    }
  }

  private writeSpan({ node, lane, state, begin, end = begin, event }: Span): void {
    this.add({
      ph: 'X',
      cat: lane,
      name: state,
      ...trackOf(node, lane),
      ...timesOf(begin, end),
      args: { event },
    });
  }

  /** Only then have all radios decided. */
  private writeFramesEndedBefore(time: number): void {
    for (const frame of this.air.frames.values()) if ((frame.end ?? Infinity) < time) this.writeFrame(frame);
  }

  private writeFrame({
    id,
    sender,
    type,
    begin,
    end = begin,
    destination,
    bytes,
    receptions,
  }: FrameRecord): void {
    this.air.frames.delete(id);
    const fates = Object.fromEntries(
      receptions.map((reception) => [`node ${reception.node}`, receptionText(reception)]),
    );
    this.add({
      ph: 'X',
      cat: 'frame',
      name: type,
      ...trackOf(sender, 'frames'),
      ...timesOf(begin, end),
      args: { event: id, destination, bytes, ...fates },
    });
  }

  private add(event: object): void {
    this.write(this.separator + JSON.stringify(event));
    this.separator = ',\n';
  }
}

/** Perfetto takes process 0 for the idle task, and wants thread numbers to be distinct. */
function trackOf(node: number, track: (typeof TRACKS)[number]): { pid: number; tid: number } {
  return { pid: node + 1, tid: TRACKS.length * node + TRACKS.indexOf(track) + 1 };
}

/** In microseconds, to the nanosecond. */
function timesOf(begin: number, end: number): { ts: number; dur: number } {
  const [from, to] = [Math.round(begin * 1e9), Math.round(end * 1e9)];
  return { ts: from / 1000, dur: (to - from) / 1000 };
}
