import fc from 'fast-check';
import { expect, test } from 'vitest';
import { perModuleStreams } from '../../../src/simulator/kernel/random/streams.js';
import { pointsAt } from './cells.js';
import { drawLinks, indexFor } from './shadowing.js';

test('the spatial index gives the links of trying all pairs, in the same order', () => {
  const coordinate = fc.oneof(
    fc.integer({ min: -300, max: 300 }),
    fc.double({ min: 0, max: 200, noNaN: true }),
  );
  const positions = fc.array(fc.record({ x: coordinate, y: coordinate, z: fc.nat(60) }), {
    minLength: 1,
    maxLength: 80,
    size: 'max',
  });
  const models = fc.record({
    pathLossExponent: fc.constantFrom(2, 2.4, 4),
    PLd0: fc.integer({ min: 40, max: 90 }),
    d0: fc.constantFrom(0.5, 1),
    sigma: fc.nat(6),
    luck: fc.nat(18),
    bidirectionalSigma: fc.nat(2),
    signalDeliveryThreshold: fc.constant(-100),
  });
  const property = fc.property(positions, models, (places, model) => {
    const points = pointsAt(places.length, (cell) => places[cell]);
    const allPairs = { laterCandidates: (cell) => Int32Array.from(places.keys()).subarray(cell + 1) };
    const linksBy = (index) =>
      drawLinks(points, index, model, perModuleStreams(1).streamOf('', 0, 0)).bySource();
    expect(linksBy(indexFor(points, model))).toEqual(linksBy(allPairs));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
