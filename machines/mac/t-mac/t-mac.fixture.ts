// T-MAC on node 1, in each of the states from which the tests start. Times are in ms.
import { air, dialogue, picoseconds } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { tMac } from './index.js';

export { air };
export const [SYNC, ACK, RTS, CTS] = [air(11), air(11), air(13), air(13)];
/** The bench's packets have 20 bytes. */
export const DATA = air(20 + 11);

export const CARRIER = { type: 'notice.carrierSensed' };
export const S_MAC = {
  listenTimeout: 61,
  disableTAextension: true,
  conservativeTA: false,
  collisionResolution: 0,
};

export const reserving = (ms, fields = {}) => ({ header: { nav: picoseconds(ms) }, ...fields });
export const BETWEEN_OTHERS = { source: 5, destination: 7 };
export const overheard = (ms, fields = {}) => reserving(ms, { ...BETWEEN_OTHERS, ...fields });
export const announcing = (id, version, ms) => ({
  destination: -1,
  header: { id, version, untilNextCycle: picoseconds(ms) },
});

/** Has just started, and knows no schedule. */
export const unscheduled = (parameters = {}, options = {}) =>
  dialogue(tMac, { parameters, ...options }).resetStopwatch();

/** Has just woken for a cycle of node 0's schedule, with a packet for each of those addresses. */
export function contending(parameters = {}, destinations = [0], options = {}) {
  const one = unscheduled(parameters, options)
    .hear('frame.sync', announcing(0, 0, 300))
    .at(200);
  for (const destination of destinations) one.givePacket(destination);
  return one.at(300 * (options.driftFactor ?? 1)).resetStopwatch();
}

export const idle = (parameters = {}, options = {}) => contending(parameters, [], options);

/** Has sent an RTS to node 0, half of the default window into the cycle. */
export const awaitingCts = (...settings) => contending(...settings).expectUntil(5, { 5: 'sense rts' });

/** Has sent its data 6 ms into the cycle. */
export const awaitingAck = (...settings) =>
  awaitingCts(...settings)
    .at(6)
    .hear('frame.cts')
    .expectUntil(6, { 6: 'data' });

/** Has just woken for node 5's schedule, whose cycles begin 200 ms after its own, with a packet for node 0. */
export const guest = (parameters = {}, options = {}) =>
  idle(parameters, options)
    .hear('frame.sync', announcing(5, 0, 200))
    .at(800)
    .givePacket()
    .at(810)
    .resetStopwatch();
