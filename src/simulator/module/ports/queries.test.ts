import { expect, test } from 'vitest';
import { createMachine } from 'xstate';
import { EXACT_WORLD } from '../../../dev/fixtures/fixes.fixture.js';
import { simulate } from '../../../dev/fixtures/simulate.fixture.js';
import { defineMac, seconds, shared } from '../index.js';

const askEverything = (ports) => [
  [ports.assessChannel(), ports.readRssi(), ports.radio, ports.changeTime('RX', 'TX')],
  [ports.spentEnergy, ports.remainingEnergy, ports.freeRam, ports.clock, ports.omniscient.linksFrom(0)],
];

/** The slow mode averages over 8 ms, and the fast one over 0.08 ms. */
const RADIO = `RX MODES
fast, 100, PSK, 1, 20, 194, -100, -95, 50
slow, 1, PSK, 1, 20, 194, -100, -95, 50
TX LEVELS
Tx_dBm 0
Tx_mW 60
SLEEP LEVELS
off, 1, -, -, -, -
`;

/** Node 1 sends a frame of 2.08 ms at 1 s. Node 0 then changes to the slow mode, whose window reaches back before that. */
async function rssiAfterFrame(between) {
  let rssi;
  const machine = createMachine({
    context: ({ input: ports }) => ({ ports, ...ports.timers('send', 'retune', 'read') }),
    entry: ({ context: { ports, send, retune } }) =>
      ports.self === 1 ? send.set(seconds(1)) : retune.set(seconds(1.004)),
    on: {
      'timer.send': { actions: ({ context: { ports } }) => ports.transmit(ports.frame('frame.data', 20, 0)) },
      'timer.retune': {
        actions: ({ context: { ports, read } }) => {
          between(ports);
          ports.command({ type: 'radioCommand.mode', name: 'slow' });
          read.set(seconds(0.001));
        },
      },
      'timer.read': { actions: ({ context: { ports } }) => (rssi = ports.readRssi()) },
    },
  });
  const parameters = {
    macMaxPacketSize: shared.macMaxPacketSize(0),
    macPacketOverhead: shared.macPacketOverhead(0),
  };
  // The frame is too weak to be received, so the radio itself reads no RSSI.
  const settings = `SN.node[*].Communication.MACProtocolName = "Asking"
SN.node[*].Communication.Radio.RadioParametersFile = "radio.txt"
SN.node[*].xCoor = 60 * index
${EXACT_WORLD}`;
  await simulate(settings, {
    files: { 'radio.txt': RADIO },
    modules: [defineMac({ name: 'Asking', summary: '', parameters, machine })],
  });
  return rssi;
}

test('a query changes nothing, not even what a longer window will average', async () => {
  const undisturbed = await rssiAfterFrame(() => undefined);
  // Above the noise, so the frame counts; and below the frame and the noise together.
  expect(undisturbed).toBeGreaterThan(-100);
  expect(undisturbed).toBeLessThan(-95);
  expect(await rssiAfterFrame(askEverything)).toBe(undisturbed);
});
