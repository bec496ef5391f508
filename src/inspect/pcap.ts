// A capture file of the frames on the air. Each protocol says how its own are laid out.
import { getOrCreate } from '../base/get-or-create.js';
import type { Delivery } from '../simulator/kernel/events.js';
import type { CaptureFormat, Definition } from '../simulator/module/definition.js';
import type { Transmission } from '../simulator/module/messages.js';
import type { ModuleActor } from '../simulator/network/module-actor.js';
import type { Observer } from '../simulator/network/observer.js';

type Format = CaptureFormat<unknown>;

const NANOSECOND_MAGIC = 0xa1b23c4d;
/** 2.4, as two numbers of 16 bits. */
const VERSION = 2 | (4 << 16);
const LONGEST_FRAME = 65535;
/** For a file without frames: the first of the link types that are kept for private use. */
const NO_LINK_TYPE = 147;

export class Capture implements Observer {
  frames = 0;
  /** The protocols whose frames are left out: they have no format, or another link type than the file's first frame. */
  readonly omitted = new Set<string>();
  private linkType: number | undefined;
  private readonly encoders = new Map<Format, ReturnType<Format['createEncoder']>>();

  /** A MAC without a format of its own takes that of one of `modules` with the same protocol. */
  constructor(
    private readonly write: (bytes: Uint8Array) => void,
    private readonly modules: readonly Definition[],
  ) {}

  beforeEvent({ receiver, event, time }: Delivery<ModuleActor>): void {
    if (event.type !== 'transmission.begin') return;
    const { frame, sender } = (event as unknown as { transmission: Transmission }).transmission;
    const { definition, chart } = receiver.network.nodes[sender]?.mac as ModuleActor;
    const format = [definition, ...this.modules].find(
      ({ name, protocol = name, capture }) => capture && protocol === frame.protocol,
    )?.capture;
    if (format === undefined || format.linkType !== this.begin(format.linkType)) {
      this.omitted.add(frame.protocol);
      return;
    }
    const encode = getOrCreate(this.encoders, format, () => format.createEncoder());
    const bytes = Uint8Array.from(encode(frame, chart.context));
    const header = littleEndian(
      Math.floor(time / 1e12),
      Math.floor((time % 1e12) / 1000),
      bytes.length,
      bytes.length,
    );
    this.write(Buffer.concat([header, bytes]));
    this.frames++;
  }

  close(): void {
    this.begin(NO_LINK_TYPE);
  }

  /** Writes the file's header, unless it has one. Gives the file's link type. */
  private begin(linkType: number): number {
    if (this.linkType === undefined) this.write(fileHeader(linkType));
    return (this.linkType ??= linkType);
  }
}

/** What makes a valid file of so many bytes of an unfinished one. */
export function captureCompletion(size: number): Uint8Array {
  return size === 0 ? fileHeader(NO_LINK_TYPE) : new Uint8Array();
}

function fileHeader(linkType: number): Uint8Array {
  return littleEndian(NANOSECOND_MAGIC, VERSION, 0, 0, LONGEST_FRAME, linkType);
}

function littleEndian(...words: readonly number[]): Uint8Array {
  const bytes = Buffer.alloc(4 * words.length);
  words.forEach((word, at) => bytes.writeUInt32LE(word, 4 * at));
  return bytes;
}
