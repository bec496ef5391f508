import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { baselineBanMac, bypassMac, staticGts802154, tMac, tunableMac } from '../machines/index.js';
import { checkModule } from '../src/api/check.js';
import { subjectOf } from '../src/check/subject.js';
import { trial } from '../src/check/trial.js';
import { Catalog } from '../src/catalog/catalog.js';
import { iniOf } from '../src/check/scenario.js';
import { wholeNetworks } from '../src/check/search/generators/whole-networks.js';
import { PROPERTIES } from './index.js';

test('every property has a name of its own, and a description', () => {
  expect(new Set(PROPERTIES.map(({ name }) => name)).size).toBe(PROPERTIES.length);
  for (const { description } of PROPERTIES) expect(description).toMatch(/\.$/);
});

test('with all fixes, generated networks of every kind of module meet all properties', () => {
  const subject = { ...subjectOf({ module: 'Radio', fixes: 'all' }, new Catalog()), properties: PROPERTIES };
  const tested = new Set();
  fc.assert(
    fc.property(wholeNetworks, (scenario) => {
      const monitor = trial(subject, scenario);
      for (const name of monitor.tested) tested.add(name);
      expect([...monitor.violations.values()], iniOf(scenario)).toEqual([]);
    }),
    { seed: 1, numRuns: 60, endOnFailure: true },
  );
  expect(tested.size).toBeGreaterThan(0.75 * PROPERTIES.length);
});

describe.each([bypassMac, tunableMac, tMac, staticGts802154, baselineBanMac])('$name', (mac) => {
  test('meets its properties under faults, with all fixes', async () => {
    const { violations } = await checkModule(mac, { fixes: 'all', runs: 40 });
    expect(violations).toEqual([]);
  });
});
