import { describe, expect, test } from 'vitest';
import { alongX, begin, end, heard, receivers, wireless } from '../channel.fixture.js';
import { near } from '../../../src/dev/fixtures/rig.fixture.js';
import { Grid } from './cells.js';

const xyz = ([x, y, z]) => ({ x, y, z });
const grid = (field, [xCellSize, yCellSize, zCellSize], stackedLayers = false) =>
  new Grid({ field: xyz(field), parameters: { xCellSize, yCellSize, zCellSize }, fixes: { stackedLayers } });

describe('a field of 41 × 23 × 8 m, in cells of 20 × 11 × 4 m', () => {
  const ragged = grid([41, 23, 8], [20, 11, 4]);

  test.each([
    ['at the origin', [5, 5, 0], 0, [0, 0, 0]],
    ['by equal thirds of the field', [14, 8, 0], 4, [20, 11, 0]],
    ['just outside, at the edge', [43, 2, 0], 2, [40, 0, 0]],
    ['far outside, in the next row', [60, 2, 0], 3, [0, 11, 0]],
    ['below 0, in the row before', [-3, 12, 0], 2, [40, 0, 0]],
    ['in a higher layer, shifted sideways', [5, 5, 4], 9, [0, 33, 4]],
    ['at the far corner', [41, 23, 8], 17, [40, 55, 4]],
  ])('places a node %s, as Castalia does', (_, position, cell, point) => {
    expect([ragged.cellAt(xyz(position), 0), ragged.pointOf(cell)]).toEqual([cell, xyz(point)]);
  });

  test.each([[[-3, 0, 0]], [[60, 23, 8]]])('has no cell for %j', (position) => {
    expect(() => ragged.cellAt(xyz(position), 7)).toThrow('node 7 is outside the field');
  });

  test('with stackedLayers has its layers above each other', () => {
    expect(grid([41, 23, 8], [20, 11, 4], true).pointOf(17)).toEqual(xyz([40, 22, 4]));
  });
});

test.each([
  [[30, 20, 0], [5, 6, 3], 6 * 4],
  [[30, 20, 10], [0, -1, 5], 2],
])('a field of %j in cells of %j has %i', (field, sizes, count) => {
  expect(grid(field, sizes).cellCount).toBe(count);
});

test('a flat field has one layer, however high a node is', () => {
  expect(grid([30, 20, 0], [5, 5, 3]).cellAt({ x: 5, y: 0, z: 7 }, 0)).toBe(1);
});

describe('where nodes may move', () => {
  const roaming = (positions, parameters, options) =>
    wireless(positions, { onlyStaticNodes: false, ...parameters }, options);
  const move = (node, ...position) => ({ type: 'node.moved', node, position: xyz(position) });

  test('distances are those between cells, and nothing is lost within one', () => {
    expect(
      heard(
        roaming([
          [4, 4],
          [1, 1],
          [15, 24],
        ]),
        0,
      ),
    ).toEqual([
      [2, near(-55 - 24 * Math.log10(25), 2e-7)],
      [1, 0],
    ]);
  });

  test('a node that moves takes the losses of its new cell', () => {
    const one = roaming(alongX(0, 1, 20)).send(move(0, 10, 0, 0));
    expect(heard(one, 0)).toEqual([
      [2, -79],
      [1, -79],
    ]);
    expect(Object.fromEntries(one.ask('linksFrom', 0))).toEqual({ 1: 79, 2: 79 });
  });

  test.each([
    [[], [3, 2, 1]],
    [[[1, 11]], [3, 2, 1]],
    [[[3, 0]], [2, 1, 3]],
    [[[2, 0]], [3, 1, 2]],
    [
      [
        [1, 0],
        [1, 10],
      ],
      [1, 3, 2],
    ],
  ])('after the moves %j, the latest arrival in a cell hears first: %j', (moves, order) => {
    const one = roaming(alongX(0, 10, 10, 10));
    for (const [node, x] of moves) one.send(move(node, x, 0, 0));
    expect(receivers(one, 0)).toEqual(order);
  });

  test('a signal ends where it began, even for a node that has gone out of reach', () => {
    const one = roaming(alongX(0, 0), { signalDeliveryThreshold: -60 });
    expect(
      one
        .send(begin(0))
        .send(move(1, 25, 0, 0))
        .send(end(0))
        .take('signal.end'),
    ).toMatchObject([{ to: 1 }]);
  });

  test.each([[[-1, 10, 0]], [[0, -1, 0]], [[0, 0, -1]]])('a move to %j is refused', (position) => {
    expect(() => roaming(alongX(0)).send(move(0, ...position))).toThrow('node 0 has left the field');
  });

  test("a map's numbers are those of cells, with a warning", () => {
    const one = roaming(
      alongX(0, 10),
      { pathLossMapFile: 'map.txt' },
      { files: { 'map.txt': '0>1:30,2:40' } },
    );
    expect(heard(one, 0)).toEqual([[1, -40]]);
    expect(one.warnings).toEqual([expect.stringContaining('is read as losses between cells')]);
    expect(roaming(alongX(0)).warnings).toEqual([]);
  });
});

test('with onlyStaticNodes, a move is refused', () => {
  const moved = { type: 'node.moved', node: 1 };
  expect(() => wireless(alongX(0, 10)).send(moved)).toThrow('onlyStaticNodes is true, but node 1 moves');
});
