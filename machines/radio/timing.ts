import { seconds, ZERO, type Frame, type RadioState, type Time } from 'pirene/module';
import { costOfChange } from './chip.js';
import type { Context } from './context.js';

export function bytesOnAir({ ports }: Context, frame: Frame): number {
  return frame.bytes + ports.parameters.phyFrameOverhead;
}

export function airTimeOf(context: Context, frame: Frame): Time {
  return seconds((bytesOnAir(context, frame) * 8) / context.mode.bitsPerSecond);
}

export function changeTime({ chip, sleepLevel }: Context, from: RadioState, to: RadioState): Time {
  return from === to ? ZERO : seconds(costOfChange(chip, from, to, sleepLevel).seconds);
}
