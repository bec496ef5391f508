import { expect, test } from 'vitest';
import { build, simulate } from '../../dev/fixtures/simulate.fixture.js';

const ALL = 'SN.node[*]';
const MAC = `${ALL}.Communication.MAC`;
const mac = (name) => `${MAC}ProtocolName = "${name}"\n`;
const BAN = `${mac('BaselineBANMac')}${MAC}.phyDataRate = 250\nSN.node[0].Communication.MAC.isHub = true\n`;
const CELLS = 'SN.wirelessChannel.onlyStaticNodes = false\n';
const MAP = 'SN.wirelessChannel.pathLossMapFile = "map.txt"\n';

// The first line of each is the slip, and line 9 of the file.
test.each([
  ['flashSize has no effect, in Castalia or here', `${ALL}.ResourceManager.flashSize = 10\n`],
  ['listenInterval has no effect while dutyCycle', `${MAC}.listenInterval = 20\n${mac('TunableMAC')}`],
  [
    'backoffType has no effect while CSMA',
    `${MAC}.backoffType = 2\n${MAC}.CSMApersistance = 1\n${mac('TunableMAC')}`,
  ],
  [
    'useFrts has no effect while useRtsCts',
    `${MAC}.useFrts = true\n${MAC}.useRtsCts = false\n${mac('TMAC')}`,
  ],
  [
    'RAP1Length has no effect while the node is no hub',
    `SN.node[1].Communication.MAC.RAP1Length = 4\n${BAN}`,
  ],
  ['xCellSize has no effect while onlyStaticNodes', 'SN.wirelessChannel.xCellSize = 2\n'],
  ['source_1 has no effect while numSources', 'SN.physicalProcess[0].source_1 = "0 1 1 5"\n'],
  ['xCoor has no effect while SN.deployment', `${ALL}.xCoor = 7\nSN.deployment = "2x1"\n`],
  [
    "the MAC's phyDataRate is 100 kbit/s, but its radio sends 250",
    `${MAC}.phyDataRate = 100\n${mac('TMAC')}`,
  ],
  ['nextRecipient names an address that no node has', `${ALL}.Application.nextRecipient = "2"\n`],
  ['outages names node 2, which does not exist', 'SN.wirelessChannel.outages = "2:0..1"\n'],
  ['the grid 2x1 has more nodes than points', `SN.deployment = "[0..2]->2x1"\nSN.numNodes = 4\n`],
  ['a node is outside the field, whose x is from 0 to 30 m', `${ALL}.xCoor = 500\n${CELLS}`],
  ['a node is outside the field, whose z is from 0 to 0 m', `${ALL}.zCoor = 3\n${CELLS}`],
])('it is said once, at its line, that %s', (cause, settings) => {
  expect(build(settings).warnings).toEqual([expect.stringContaining(`omnetpp.ini:9: ${cause}`)]);
});

test.each([
  ['a parameter without effect at its default', `${ALL}.ResourceManager.flashSize = 0\n`],
  ['a line for all nodes that the hub heeds', `${MAC}.RAP1Length = 4\n${BAN}`],
  [
    'a line that one node of several heeds',
    `${MAC}.listenInterval = 20\nSN.node[1].Communication.MAC.dutyCycle = 0.5\n${mac('TunableMAC')}`,
  ],
  ["a node on the field's edge", `${ALL}.xCoor = 30 * index\n${CELLS}`],
  ['a node beyond the field, where distances are exact', `${ALL}.xCoor = 500\n`],
])('%s is no slip', (_, settings) => {
  expect(build(settings).warnings).toEqual([]);
});

test('a node that drives out of the field is told of at the line of its destination', async () => {
  const { warnings } = await simulate(`SN.node[1].MobilityManager.xCoorDestination = 500
SN.node[1].MobilityManagerName = "LineMobilityManager"
SN.node[1].MobilityManager.speed = 45\n${CELLS}`);
  expect(warnings).toEqual([expect.stringContaining('omnetpp.ini:9: a node is outside the field')]);
});

test.each([
  ['0>1:50\n1>0:-50\n0>1:-60\n', ['map.txt:2: a negative loss is a gain']],
  ['1>2:50\n2>1:50\n', ['omnetpp.ini:9: pathLossMapFile has losses for nodes that do not exist']],
  ['0>1:50,2:50\n', []],
])('the map %j of two nodes draws the warnings %j', (map, causes) => {
  const { warnings } = build(MAP, { files: { 'map.txt': map } });
  expect(warnings).toEqual(causes.map((cause) => expect.stringContaining(cause)));
});
