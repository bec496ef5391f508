import { expect, test } from 'vitest';
import { declared, rig, expectTrace } from '../../../src/dev/fixtures/rig.fixture.js';
import { lineMobilityManager } from './index.js';

function moving(origin, [xCoorDestination, yCoorDestination = 0, zCoorDestination = 0], parameters) {
  return rig(lineMobilityManager, {
    positions: [origin],
    parameters: { xCoorDestination, yCoorDestination, zCoorDestination, ...parameters },
  });
}
const moves = (one, seconds) => one.advance(seconds).take('node.moved');

test("the parameters are Castalia's", () => {
  expect(declared(lineMobilityManager)).toEqual([
    ['collectTraceInfo', 'bool', false],
    ['updateInterval', 'double', 1000],
    ['xCoorDestination', 'double', 0],
    ['yCoorDestination', 'double', 0],
    ['zCoorDestination', 'double', 0],
    ['speed', 'double', 1],
  ]);
});

test('a node travels back and forth at its speed, and tells the channel at each interval', () => {
  // The line is 13 m long: 3² + 4² + 12² = 13².
  const one = moving([1, 20, 5], [4, 16, 17], { speed: 7, updateInterval: 250 });
  const expected = Array.from({ length: 41 }, (_, step) => {
    const share = 1 - Math.abs((((7 * step) / 4 / 13) % 2) - 1);
    const [x, y, z] = [1 + 3 * share, 20 - 4 * share, 5 + 12 * share].map((at) => expect.closeTo(at, 10));
    return { node: 0, time: step * 0.25e12, position: { x, y, z } };
  });
  expect(moves(one, 10)).toMatchObject(expected);
});

test.each([
  ['lands on an end, and turns a step later', 2, [10, 12, 14, 12, 10, 12]],
  ['leaves the line by a step that is longer than it, as in Castalia', 10, [10, 8, 22, -4]],
])('a node %s', (_, speed, path) => {
  expect(moves(moving([10], [14], { speed }), path.length - 1).map(({ position }) => position.x)).toEqual(
    path,
  );
});

test.each([
  ['speed', [20], 0],
  ['distance', [10], 1],
])('a node without %s never moves', (_, destination, speed) => {
  expect(moves(moving([10], destination, { speed }), 5)).toEqual([]);
});

test('an interval of 0 is refused', () => {
  expect(() => moving([0], [1], { updateInterval: 0 })).toThrow('updateInterval');
});

test('the trace tells of each step, however short', () => {
  const one = moving([0], [10], { speed: 200, updateInterval: 0.5, collectTraceInfo: true });
  expectTrace(
    one.advance(0.0005),
    /^initial location\(x:y:z\) is 0:0:0$/,
    /^changed location\(x:y:z\) to 0.1:0:0$/,
  );
});
