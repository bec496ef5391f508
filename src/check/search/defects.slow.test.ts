import * as Effect from 'effect/Effect';
import { expect, test } from 'vitest';
import { Catalog } from '../../catalog/catalog.js';
import { subjectIn } from '../../catalog/subjects.js';
import { trial } from '../trial.js';
import { inThisThread } from './jobs.js';
import { search } from './search.js';

test.each([
  ['TMAC', 'stayInSetup', 'everyoneGetsASchedule'],
  ['StaticGTS802154', 'countEveryDrop', 'breakdownAddsUp'],
])('%s without %s violates %s, in a case that the fix cures', async (module, fix, property) => {
  const subject = subjectIn(new Catalog(), { module, fixes: `all,-${fix}`, only: [property] });
  const { verdicts } = await Effect.runPromise(
    search(subject, inThisThread(subject), { seed: 1, runs: 40, seconds: Infinity }),
  );
  const { scenario } = verdicts[0].counterexample;
  expect(Effect.runSync(trial(subject, scenario)).violations.has(property)).toBe(true);
  expect(Effect.runSync(trial({ ...subject, fixes: 'all' }, scenario)).violations.size).toBe(0);
});
