import { expect, test } from 'vitest';
import { EXACT_WORLD } from '../../dev/fixtures/fixes.fixture.js';
import { simulate } from '../../dev/fixtures/simulate.fixture.js';

const ALL = 'SN.node[*]';
const STACK = `${ALL}.Communication`;
const mac = (name) => `${STACK}.MACProtocolName = "${name}"\n`;
const lastWords = async (settings) => (await simulate(settings + EXACT_WORLD)).lastWords();

test('a run in which packets arrive, or none is sent, has nothing to say', async () => {
  expect(await lastWords('')).toEqual([]);
  expect(await lastWords(`${ALL}.Application.packet_rate = 0\n`)).toEqual([]);
});

// A payload of 100 bytes gets headers of 5, 10, 8 and 6.
test.each([
  ['Routing.maxNetFrameSize', 115],
  ['MAC.macMaxPacketSize', 123],
  ['Radio.maxPhyFrameSize', 129],
])('packets too large for %s are told of at its line, although others arrive', async (key, bytes) => {
  const limit = key.split('.')[1];
  const said = await lastWords(`SN.node[2].Communication.${key} = 50\nSN.numNodes = 3\n`);
  expect(said).toEqual([
    expect.stringMatching(`^omnetpp.ini:9: oversized .* up to ${bytes} bytes, and ${limit} is 50`),
  ]);
});

test.each([
  ['they were larger than maxPhyFrameSize', `${ALL}.Application.constantDataPayload = 1500\n`],
  ['no node has the address 7', `SN.node[1].Application.nextRecipient = "7"\n`],
  ['no signal reached node 0', `${ALL}.xCoor = 500 * index\n`],
  ['no signal reached node 0', `SN.node[0].Communication.Radio.carrierFreq = 2480\n`],
  ['node 0 had not started, or was dead', `SN.node[0].startupOffset = 50\n`],
  // Over 55 m the loss is 97 dB.
  ['frames were lost at node 0 below the sensitivity', `${ALL}.xCoor = 55 * index\n`],
  [
    'frames were lost at node 0 while the radio was asleep',
    `SN.node[0].Communication.Radio.state = "SLEEP"\n`,
  ],
  ["the MAC's buffer was full", `${mac('TunableMAC')}${STACK}.MAC.macBufferSize = 0\n`],
  ["the radio's buffer was full", `${STACK}.Radio.bufferSize = 0\n`],
  ['the MAC put none on the air', `${mac('BaselineBANMac')}${STACK}.MAC.phyDataRate = 250\n`],
  [
    'frames were received at node 0, but no MAC passed',
    `SN.node[0].Communication.MACProtocolName = "TunableMAC"\n`,
  ],
  ['the receiving application has another applicationID', `SN.node[0].Application.applicationID = "other"\n`],
  [
    'they reached a routing module, but none took those for SINK',
    `SN.node[1].Application.nextRecipient = "SINK"\n`,
  ],
  [
    'the routing module gave none to the MAC',
    `${ALL}.ApplicationName = "ValueReporting"
${ALL}.Application.maxSampleInterval = 500
${STACK}.RoutingProtocolName = "MultipathRingsRouting"\n`,
  ],
])('when none arrives, it says that %s', async (where, settings) => {
  expect(await lastWords(settings)).toContainEqual(expect.stringContaining(`none arrived: ${where}`));
});

test('a defect that is met only in writing the outputs is named too', async () => {
  const said = await lastWords('SN.node[1].ResourceManager.initialEnergy = 0.03\n');
  expect(said).toEqual([expect.stringMatching(/dead node's lifetime.*\n.*--fixes lifetimeEndsAtDeath/)]);
});
