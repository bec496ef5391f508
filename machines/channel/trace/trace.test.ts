import { describe, expect, test } from 'vitest';
import { build } from '../../../src/dev/fixtures/simulate.fixture.js';
import { alongX, begin, end, FADING, heard } from '../channel.fixture.js';
import { declared, rig, expectTrace } from '../../../src/dev/fixtures/rig.fixture.js';
import { traceChannel } from './index.js';

const star = (parameters, { trace = '70,80,90\n', map = '', nodes = 4, ...options } = {}) =>
  rig(traceChannel, {
    positions: alongX(...Array(nodes).fill(0)),
    parameters: { traceFile: 'trace.txt', ...parameters },
    files: { 'trace.txt': trace, 'map.txt': map, 'fading.txt': FADING },
    draws: {},
    ...options,
  });
const powers = (...args) => Object.fromEntries(heard(...args));

test("the parameters are Castalia's", () => {
  expect(declared(traceChannel)).toEqual([
    ['collectTraceInfo', 'bool', false],
    ['coordinator', 'int', 0],
    ['traceStep', 'int', 5],
    ['traceFile', 'file', ''],
    ['signalDeliveryThreshold', 'double', -100],
    ['pathlossMapFile', 'file', ''],
    ['pathlossMapOffset', 'double', 0],
    ['temporalModelParametersFile', 'file', ''],
    ['leafLinkProbability', 'double', 0],
    ['leafPathloss', 'double', 80],
  ]);
});

test.each([
  [{ coordinator: -1 }, 'coordinator'],
  [{ coordinator: 4 }, 'coordinator is 4, but there is no such node'],
  [{ traceStep: 0 }, 'traceStep'],
  [{ traceFile: '' }, 'traceFile must name a file'],
])('%j is refused', (parameters, message) => {
  expect(() => star(parameters)).toThrow(message);
});

test('a move is refused', () => {
  expect(() => star().send({ type: 'node.moved' })).toThrow('nodes cannot move in a TraceChannel');
});

test('a mobility module is refused before the run', () => {
  const settings = `SN.wirelessChannelName = "TraceChannel"
SN.wirelessChannel.traceFile = "trace.txt"
SN.node[1].MobilityManagerName = "LineMobilityManager"\n`;
  expect(() => build(settings, { files: { 'trace.txt': '70' } })).toThrow('nodes cannot move');
});

test('the trace tells of each signal', () => {
  const one = star({ traceStep: 1, collectTraceInfo: true });
  expectTrace(one.send(begin(2)), /node 2 has -80 dBm at node 0/);
});

describe('between the coordinator and a leaf', () => {
  test("the loss is the size of the leaf's column, both ways", () => {
    const one = star({ coordinator: 1 }, { trace: '70.5,-94.25, 88\n' });
    expect(heard(one, 1, 0.1)).toEqual([
      [0, 0.1 - 70.5],
      [2, 0.1 - 94.25],
      [3, 0.1 - 88],
    ]);
    expect([0, 2, 3].map((leaf) => powers(one, leaf))).toEqual([{ 1: -70.5 }, { 1: -94.25 }, { 1: -88 }]);
  });

  test('a signal is delivered from the threshold on, and counted either way', () => {
    const one = star({ signalDeliveryThreshold: -80 }).send(begin(0)).send(end(0));
    expect(one.take('signal.end').map(({ to }) => to)).toEqual([2, 1]);
    expect(one.finish()).toEqual([{ 'Sensor-to-sensor links: Up': 2, 'Sensor-to-sensor links: Down': 1 }]);
  });

  test('each line holds for one step, and the file does not repeat', () => {
    const one = star({ traceStep: 13 }, { trace: '50\n60\n70\n', nodes: 2 });
    const waits = [0, 0.012999, 0.000001, 0.025];
    expect(waits.map((wait) => powers(one.advance(wait), 0)[1])).toEqual([-50, -50, -60, -70]);
    expect(() => heard(one.advance(0.001), 0)).toThrow('has 3 lines, but the run has come to line 4');
  });

  test.each(['', '50\n60\n'])('the file %j has nothing beyond its end', (trace) => {
    expect(() => heard(star({}, { trace, nodes: 2 }).advance(0.01), 0)).toThrow('has come to line 3');
  });

  test('an unread last line without a line feed serves for one later step, as in Castalia', () => {
    const one = star({}, { trace: '50\n60', nodes: 2 }).advance(1);
    expect([powers(one, 0), powers(one, 1)]).toEqual([{ 1: -60 }, { 0: -60 }]);
    expect(() => heard(one.advance(0.005), 0)).toThrow('has 2 lines');
  });

  test.each([
    ['70,80', 'trace.txt:2: column 3 is missing'],
    ['70,80,90,x', 'trace.txt:2: expected a decimal number'],
    ['70;80;90', 'separated by semicolons'],
    ['70\t-80\t-90', 'separated by tabs'],
  ])('the line %j is refused once it is needed', (line, message) => {
    const one = star({}, { trace: `1,2,3\n${line}\n` });
    expect(powers(one, 3)).toEqual({ 0: -3 });
    expect(() => heard(one.advance(0.005), 3)).toThrow(message);
  });

  test.each([
    ['-1,2,3,\n\n', []],
    ['1,,2,3\n', ['trace.txt:1: an empty column is dropped']],
    [',1,2,3\n', ['trace.txt:1: an empty column is dropped']],
    ['1,2,3\nday 2\n1,2,3\n', ['trace.txt:2: this line has no losses']],
  ])('the file %j draws the warnings %j', (trace, warnings) => {
    const one = star({}, { trace });
    expect(powers(one, 0)).toEqual({ 1: -1, 2: -2, 3: -3 });
    expect(one.warnings).toEqual(warnings.map((text) => expect.stringContaining(text)));
  });
});

describe('between leaves', () => {
  const MAPPED = { pathlossMapFile: 'map.txt' };

  test('a map is read backwards, with its offset, and a loss that comes to 0 is no link', () => {
    const one = star({ ...MAPPED, pathlossMapOffset: 5 }, { map: '1>2:60.1,3:0,5:30\n3>2:-5' });
    expect([1, 2, 3].map((leaf) => powers(one, leaf))).toEqual([
      { 0: -70 },
      { 0: -80, 1: -Math.fround(Math.fround(60.1) + 5) },
      { 0: -90, 1: -5 },
    ]);
  });

  test('a mapped link fades, starting from 0 dB', () => {
    const parameters = { ...MAPPED, temporalModelParametersFile: 'fading.txt' };
    const one = star(parameters, { trace: '70,80,90\n'.repeat(9), map: '1>2:60', draws: { 2: [[1, 5]] } });
    expect(powers(one.advance(0.03), 2)).toEqual({ 0: -80, 1: -62.5 });
  });

  test('without a map, every ordered pair draws for a link, which does not fade', () => {
    const parameters = {
      leafLinkProbability: 0.5,
      leafPathloss: 65,
      temporalModelParametersFile: 'none.txt',
    };
    // A row for each receiver, and a column for each sender.
    const draws = {
      0: [
        [0, 0, 0],
        [0, 0, 0.49],
        [0, 0.5, 0],
      ].flat(),
    };
    const one = star(parameters, { nodes: 3, draws });
    expect([powers(one, 1), powers(one, 2), one.undrawn]).toEqual([{ 0: -70 }, { 0: -80, 1: -65 }, 0]);
  });
});
