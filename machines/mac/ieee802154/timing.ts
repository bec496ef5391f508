import { milliseconds, picoseconds, plus, seconds, type Time } from 'pirene/module';
import type { Ports } from './declaration.js';
import { ACK_BYTES } from './frames.js';

export interface Timing {
  readonly symbol: Time;
  readonly backoffUnit: Time;
  readonly guard: Time;
  readonly senseDelay: Time;
  readonly wakeUp: Time;
  readonly turnaround: Time;
  readonly ackWait: Time;
}

export function timingOf(ports: Ports): Timing {
  const { parameters } = ports;
  // Castalia truncates the symbol before it multiplies it.
  const symbol = seconds(1 / ((parameters.phyDataRate * 1000) / parameters.phyBitsPerSymbol));
  const backoffUnit = picoseconds(parameters.unitBackoffPeriod * symbol);
  const turnaround = milliseconds(parameters.phyDelayRx2Tx);
  return {
    symbol,
    backoffUnit,
    guard: milliseconds(parameters.guardTime),
    senseDelay: milliseconds(parameters.phyDelayForValidCS),
    wakeUp: milliseconds(parameters.phyDelaySleep2Tx),
    turnaround,
    ackWait: plus(picoseconds(backoffUnit + 2 * turnaround), airTime(ports, ACK_BYTES)),
  };
}

export function airTime({ parameters }: Ports, bytes: number): Time {
  return seconds((parameters.phyFrameOverhead + bytes) / ((1000 * parameters.phyDataRate) / 8));
}

/** The length of so many slots at that order. */
export function slotsAt({ parameters }: Ports, { symbol }: Timing, order: number, count: number): Time {
  return picoseconds(count * parameters.baseSlotDuration * 2 ** order * symbol);
}
