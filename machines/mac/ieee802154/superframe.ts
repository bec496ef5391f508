// Beacons, and the superframes that they describe.
import { BROADCAST, formatTime, minus, plus, ZERO, type Frame, type Time, type Timer } from 'pirene/module';
import type { Context, Superframe } from './context.js';
import { BEACON_BYTES, GTS_ENTRY_BYTES, MOST_GTS, type Beacon } from './frames.js';
import { airTime, slotsAt } from './timing.js';

type BeaconFrame = Frame<'frame.beacon', Beacon>;

export function capSlots({ ports, grants }: Context): number {
  return grants.reduce((left, { length }) => left - length, ports.parameters.numSuperframeSlots);
}

export function hasRoomFor(context: Context, slots: number): boolean {
  const { baseSlotDuration, frameOrder, minCAPLength } = context.ports.parameters;
  const capSymbols = (capSlots(context) - slots) * baseSlotDuration * 2 ** frameOrder;
  return context.policy.grantsSlots && context.grants.length < MOST_GTS && capSymbols >= minCAPLength;
}

/** Slots are placed from the end of the active period backwards. */
export function grantSlots(context: Context, owner: number, length: number): void {
  context.ports.trace?.(`Granted ${length} slots to node ${owner}`);
  context.grants = [...context.grants, { owner, start: capSlots(context) + 1 - length, length }];
}

export function sendBeacon(context: Context): void {
  const { ports, timers, timing, grants: gts } = context;
  const { beaconOrder, frameOrder } = ports.parameters;
  context.beaconNumber = (context.beaconNumber + 1) % 256;
  const header: Beacon = {
    beaconOrder,
    frameOrder,
    number: context.beaconNumber,
    capSlots: capSlots(context),
    gts,
  };
  const beacon = ports.frame('frame.beacon', BEACON_BYTES + GTS_ENTRY_BYTES * gts.length, BROADCAST, header);

  ports.trace?.(`Transmitting [PAN beacon packet] now, BSN = ${header.number}`);
  ports.transmit(beacon);
  context.beacons++;
  context.superframe = superframeOf(context, beacon, plus(ports.clock, timing.turnaround));
  timers.pause.set(context.superframe.beaconEnd);
  timers.superframe.set(context.superframe.interval);
}

export function takeBeacon(context: Context, beacon: BeaconFrame): void {
  const { ports } = context;
  ports.trace?.(`Received beacon #${beacon.header.number} of PAN ${beacon.source}`);
  context.beacons++;
  context.missedBeacons = 0;
  context.superframe = superframeOf(context, beacon, minus(ports.clock, airTime(ports, beacon.bytes)));
}

/** The slots' length and number are the node's own parameters; only the orders come with the beacon. */
function superframeOf(
  { ports, timing }: Context,
  { source, bytes, header }: BeaconFrame,
  origin: Time,
): Superframe {
  const slots = (count: number): Time => slotsAt(ports, timing, header.frameOrder, count);
  const own = header.gts.findLast(({ owner }) => owner === ports.self);
  return {
    pan: source,
    origin,
    beaconEnd: airTime(ports, bytes),
    capEnd: slots(header.capSlots),
    gtsStart: own ? slots(own.start - 1) : ZERO,
    gtsEnd: own ? slots(own.start - 1 + own.length) : ZERO,
    interval: slotsAt(ports, timing, header.beaconOrder, ports.parameters.numSuperframeSlots),
  };
}

/** Sets a timer for the moment `due` of the superframe, when `elapsed` of it has passed. */
export function setWithin({ ports }: Context, timer: Timer, due: Time, elapsed: Time, what: string): void {
  if (due < elapsed) {
    const cause = `would have to ${what} ${formatTime(minus(elapsed, due))} s ago`;
    ports.refuseModule(
      cause,
      "Raise the coordinator's beaconOrder or frameOrder, or lower guardTime or phyDelaySleep2Tx.",
    );
  }
  timer.set(minus(due, elapsed));
}
