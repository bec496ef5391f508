import { expect, test } from 'vitest';
import { deviations, near } from '../../src/dev/fixtures/rig.fixture.js';
import { managing } from './resources.fixture.js';

test.each([
  [0.001, 1.5, 1.0015],
  [0.001, -2.9, 0.9971],
  [0.001, 3.1, 1.003],
  [0.001, -5, 0.997],
  [0, 2, 1],
  [-0.001, 1, 1.003],
])(
  'with a sigma of %d, a draw of %d deviations gives the clock the rate %d',
  (sigmaCPUClockDrift, count, rate) => {
    const one = managing({ sigmaCPUClockDrift }, { draws: { 0: deviations(count) } });
    expect([one.ask('driftFactor'), one.undrawn]).toEqual([near(rate, 1e-12), 0]);
  },
);

test("the first three nodes have Castalia's clocks", () => {
  const { network } = managing({}, { positions: [[0], [0], [0]] });
  expect(network.nodes.map((node) => node.driftFactor)).toEqual([
    1.0000599858597101, 1.0000067989651458, 1.0000511929136604,
  ]);
});
