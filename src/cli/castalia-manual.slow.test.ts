// The commands of Castalia's manual that need more than a new name, on the shipped scenarios.
import { expect, test } from 'vitest';
import { PREAMBLE } from '../dev/fixtures/simulate.fixture.js';
import { folderWith } from '../dev/fixtures/pirene.fixture.js';

test('the body area study has every rate in each curve, and a filter on General picks the right one', () => {
  const { pirene, read, write } = folderWith();
  pirene('init --from BANtest');
  write('omnetpp.ini', read('omnetpp.ini').replace('= 51s', '= 2s'));
  const study = 'ZigBeeMAC,allNodesVaryRate,[GTSon,GTSoff][noTemporal,General]';
  expect(pirene(`run -c ${study} --strict -o r.txt`).stderr).toContain('with 36 runs');

  const { stdout, stderr } = pirene('results r.txt -s "received per node" --all -o 2 -f GTSoff,General');
  expect(stdout.match(/^GTS.*?(?= \|)/gm)).toEqual(['GTSoff', 'GTSoff 0']);
  expect(stderr).toContain('labels leave out General');
});

test('a filter that matches no row says so', () => {
  const { pirene } = folderWith({ 'omnetpp.ini': PREAMBLE });
  pirene('run -c General -o r.txt');
  expect(pirene('results r.txt -s energy -f TMAC').stderr).toContain('No row\'s name matches "TMAC"');
});

test('--order-columns skips only the column that is not there', () => {
  const { stdout, stderr } = folderWith().pirene('plot -d --order-columns=5,2,1', 'A:B\nx | y\n| 1 | 2\n');
  expect(JSON.parse(stdout)[0].categories).toEqual(['y', 'x']);
  expect(stderr).toContain('there is no column 5');
});

test("the radio's count of overflows comes with its caveat, in the table and in the report", () => {
  const { pirene, read } = folderWith({
    'omnetpp.ini': `${PREAMBLE}SN.node[*].Application.packet_rate = 1000\n`,
  });
  pirene('run -c General -o r.txt');
  pirene('report r.txt');
  expect(pirene('results r.txt -s overflow').stderr).toContain('is its index');
  expect(read('report.html')).toContain('is its index');
  const [{ index, value }] = JSON.parse(pirene('results r.txt -s overflow -n --format json').stdout).rows;
  expect([index > 100, value]).toEqual([true, 1]);
});
