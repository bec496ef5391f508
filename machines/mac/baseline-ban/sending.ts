// What both roles do with the frames that they send.
import { BROADCAST, minus, plus, seconds, times, type PacketFate, type Time } from 'pirene/module';
import { slotSeconds, type Context } from './context.js';
import { airSeconds, CONTROL_BYTES, gapSeconds, type BanFrame } from './frames.js';

/** A tenth of a slot; more for a sensor that has not heard a beacon for so long that its clock may be off. */
export function guardTime(context: Context): Time {
  const { ports, overdueSince } = context;
  const nominal = seconds(slotSeconds(context) / 10);
  return overdueSince === undefined
    ? nominal
    : plus(nominal, times(minus(ports.clock, overdueSince), ports.parameters.mClockAccuracy));
}

export function currentFits(context: Context): boolean {
  const { ports, current, accessEnd } = context;
  if (current === undefined) return false;
  const guards = (ports.parameters.enhanceGuardTime ? 2 : 1) * guardTime(context);
  const spare =
    accessEnd - ports.clock - guards - seconds(airSeconds(ports, current.bytes)) - seconds(gapSeconds(ports));
  const rest = seconds(context.wakeUpSeconds + gapSeconds(ports) + airSeconds(ports, CONTROL_BYTES));
  return spare > rest || (spare > 0 && !ports.corrects('fitWholeExchange'));
}

/** Beacons, acknowledgements and polls come here directly, whatever else the node is doing. */
export function emit(context: Context, frame: BanFrame): void {
  context.ports.trace?.(`Sending ${frame.type} with NID ${frame.header.nid}`);
  context.ports.transmit(frame);
  context.wakeUpSeconds = 0;
}

/** Emits a frame that needs no reply, and keeps the sender back until it has ended. */
export function emitAndHoldOff(context: Context, frame: BanFrame, wakeUpSeconds = 0): void {
  const { ports, timers } = context;
  emit(context, frame);
  timers.holdOff.set(seconds(wakeUpSeconds + airSeconds(ports, frame.bytes) + 2 * gapSeconds(ports)));
}

export function acknowledge(context: Context, { header: { hid, nid } }: BanFrame): void {
  emitAndHoldOff(context, context.ports.frame('frame.ack', CONTROL_BYTES, BROADCAST, { hid, nid }));
}

export function transmitCurrent(context: Context): void {
  const { ports, timers, wakeUpSeconds } = context;
  const frame = context.current as BanFrame;
  const exchange =
    wakeUpSeconds + airSeconds(ports, frame.bytes) + 2 * gapSeconds(ports) + airSeconds(ports, CONTROL_BYTES);
  timers.ack.set(seconds(exchange * (1 + ports.parameters.mClockAccuracy)));
  context.sent++;
  emit(context, frame);
}

/** The header is fixed now, although the frame may be sent much later. */
export function takeData(context: Context): void {
  const { dataQueue, address, hub, ports } = context;
  const { parameters } = ports;
  const frame = dataQueue.shift() as (typeof dataQueue)[number];
  const addressee = hub.members.get(frame.header.nextHop);
  const nid = addressee && ports.corrects('addressHubData') ? addressee.nid : address.nid;
  const waiting = parameters.isHub ? 0 : dataQueue.length;
  const moreData = parameters.enhanceMoreData ? waiting : Math.min(waiting, 1);
  context.current = { ...frame, header: { hid: address.hid, nid, moreData } };
}

export function finishCurrent(context: Context, label: string, fate: PacketFate): void {
  const { ports, current } = context;
  if (current !== undefined) {
    ports.trace?.(`Finished ${current.type}: ${label}`);
    ports.count(current.type === 'frame.data' ? 'Data pkt breakdown' : 'Mgmt & Ctrl pkt breakdown', label);
    ports.confirm(current.payload, fate);
  }
  context.current = undefined;
  context.sent = context.missed = 0;
}
