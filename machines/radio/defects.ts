// Finds out whether Castalia's arithmetic has decided something otherwise than a fix would have.
import type { Context, Signal } from './context.js';
import { trialFor } from './error-trial.js';
import { addExactly } from './powers.js';

/** From this ratio of signal to noise on, no draw gives DIFFQPSK a bit error, with the fix or without. */
export const FLAWLESS_DB = 21;

/** One stretch of bits of a signal, with its draw and its outcome. */
export interface Trial {
  readonly bits: number;
  readonly draw: number;
  readonly survived: boolean;
}

/** The noise and all signals but one, added in milliwatts. */
function exactPowerWithout({ newest, mode }: Context, excepted?: Signal): number {
  let sum = mode.noise;
  for (let signal = newest; signal !== undefined; signal = signal.older) {
    if (signal !== excepted) sum = addExactly(sum, signal.power);
  }
  return sum;
}

export function retryWithExactSum(context: Context, signal: Signal, { bits, draw, survived }: Trial): void {
  const snr = signal.power - exactPowerWithout(context, signal);
  if (context.comesThrough(snr, bits, draw) !== survived) context.ports.corrects('addMilliwatts');
}

export function retryWithSmoothRates(
  context: Context,
  signal: Signal,
  { bits, draw, survived }: Trial,
): void {
  const snr = signal.power - signal.interference;
  if (trialFor(context.mode, true)(snr, bits, draw) !== survived) context.ports.corrects('smoothDqpsk');
}

/** For a channel that has been found clear, with signals on it. */
export function reassessWithExactSum(context: Context): void {
  const { ports, history, threshold } = context;
  if (history.total < threshold && exactPowerWithout(context) >= threshold) ports.corrects('addMilliwatts');
}
