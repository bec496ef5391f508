// What a change of carrier does to the signals that the radio knows of.
import type { Transmission } from 'pirene/module';
import { signalsOf, type Arrival, type Context } from './context.js';
import { powerWithout } from './interference.js';
import { lose, track } from './reception.js';

/** Whether there is power on either carrier, or has been within the RSSI's window. If not, there is nothing to update. */
export function powerIsAbout({ ports, newest, elsewhere, history }: Context, carrier: number): boolean {
  const isOnIt = ({ transmission }: Arrival): boolean => transmission.carrier === carrier;
  return newest !== undefined || elsewhere.some(isOnIt) || !history.isSteady(ports.now);
}

export function forgetElsewhere(context: Context, { sender }: Transmission): void {
  context.elsewhere = context.elsewhere.filter(({ transmission }) => transmission.sender !== sender);
}

/** Frames of the old carrier are lost. Those under way on the new one have begun unheard, and are only power. */
export function exchangeSignals(context: Context, carrier: number): void {
  const left = signalsOf(context);
  for (const signal of left) if (signal.condition !== 'lost') lose(context, signal, 'notListening');

  const arrivals = [
    ...context.elsewhere,
    ...left.map(({ transmission, power }) => ({ transmission, power })),
  ];
  context.carrier = carrier;
  context.newest = undefined;
  context.elsewhere = arrivals.filter(({ transmission }) => transmission.carrier !== carrier);
  for (const arrival of arrivals.filter(({ transmission }) => transmission.carrier === carrier))
    track(context, arrival, context.mode.noise).condition = 'lost';
  context.history.overwrite(powerWithout(context));
}
