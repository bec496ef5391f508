// The expected lines are worded as in the traces of Castalia 3.3.
import { expect, test } from 'vitest';
import { simulate } from '../src/dev/fixtures/simulate.fixture.js';

async function linesOf(module, settings) {
  const { traces } = await simulate(`SN.${module}.collectTraceInfo = true\n${settings}\n`);
  return new Set(traces.map(({ text }) => text));
}

test.each([
  ['Radio disabled: Out of energy', 'SN.node[1].ResourceManager.initialEnergy = 0.01'],
  ['Failed packet (WC_SIGNAL_START) from node 0, below sensitivity', 'SN.wirelessChannel.PLd0 = 73'],
  ['Failed packet (WC_SIGNAL_START) from node 0, radio not in RX state', '**.node[1].**.state = "SLEEP"'],
])('a radio writes %j', async (line, settings) => {
  const toNode1 = 'SN.node[*].Application.nextRecipient = "1"\nSN.wirelessChannel.*igma = 0';
  expect(await linesOf('node[1].Communication.Radio', `${toNode1}\n${settings}`)).toContain(line);
});

test.each([
  ['Routing', 'maxNetFrameSize', 'Size:105, Network layer overhead:10, max Network packet size:99'],
  ['MAC', 'macMaxPacketSize', 'Size:115, MAC layer overhead:8, max MAC frame size:99'],
])('%s names the sizes of a packet that exceeds %s', async (layer, limit, sizes) => {
  const lines = await linesOf(`node[1].Communication.${layer}`, `**.${limit} = 99`);
  expect(lines).toContain(`Oversized packet dropped. ${sizes}`);
});

test('a packet that comes too late is named', async () => {
  expect(await linesOf('node[0].Application', 'SN.node[*].Application.delayLimit = 0.001')).toContain(
    'Packet #0 from node 1 exceeded delay limit of 0.001s',
  );
});

test('a node that could move, and does not, has its position in the trace', async () => {
  const settings = `SN.wirelessChannel.onlyStaticNodes = false
SN.node[1].MobilityManagerName = "LineMobilityManager"
SN.node[1].MobilityManager.speed = 0`;
  expect([...(await linesOf('node[1].MobilityManager', settings))]).toEqual([
    'initial location(x:y:z) is 10:0:0',
  ]);
});
