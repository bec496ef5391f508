import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { folderWith } from '../dev/fixtures/pirene.fixture.js';
import { PREAMBLE } from '../dev/fixtures/simulate.fixture.js';

const TSHARK = process.env.PIRENE_TEST_TSHARK;
const STAR = `${PREAMBLE}
sim-time-limit = 8s
SN.numNodes = 3
SN.node[*].Communication.MACProtocolName = "StaticGTS802154"
SN.node[*].Communication.MAC.phyDataRate = 250
SN.node[*].Communication.MAC.phyBitsPerSymbol = 4
SN.node[0].Communication.MAC.isFFD = true
SN.node[0].Communication.MAC.isPANCoordinator = true
SN.node[1].Communication.MAC.requestGTS = 2
`;

function framesSent({ pirene }) {
  const { rows } = JSON.parse(pirene("results out.txt -s 'TXed pkts' --sum --format json").stdout);
  return rows[0].value;
}

test.runIf(TSHARK)('tshark decodes every frame of a capture, with a valid FCS', () => {
  const folder = folderWith({ 'omnetpp.ini': STAR });
  expect(folder.pirene('run -c General --pcap air.pcap -o out.txt').status).toBe(0);
  const fields = ['wpan.frame_type', 'wpan.fcs_ok', '_ws.malformed'].flatMap((name) => ['-e', name]);
  const frames = execFileSync(TSHARK, ['-r', folder.path('air.pcap'), '-T', 'fields', ...fields], {
    stdio: 'pipe',
  })
    .toString()
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.split('\t'));

  expect(frames).toHaveLength(framesSent(folder));
  expect(new Set(frames.map(([type]) => Number(type)))).toEqual(new Set([0, 1, 2, 3]));
  expect(frames.filter(([, fcsIsValid, malformed]) => !/1|True/.test(fcsIsValid) || malformed)).toEqual([]);
});

test('a timeline has a slice for every frame, and watching changes no result', () => {
  const folder = folderWith({ 'omnetpp.ini': STAR });
  folder.pirene('run -c General -o plain.txt');
  folder.pirene('run -c General --timeline run.json --pcap air.pcap --monitor --unhandled -o out.txt');
  expect(folder.numbers('out.txt')).toBe(folder.numbers('plain.txt'));

  const slices = JSON.parse(folder.read('run.json')).traceEvents.filter(({ ph }) => ph === 'X');
  expect(slices.filter(({ cat }) => cat === 'frame')).toHaveLength(framesSent(folder));
  expect(slices.filter(({ ts, dur }) => !(ts >= 0 && dur >= 0))).toEqual([]);
});
