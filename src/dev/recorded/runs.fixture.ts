// Runs recorded scenarios as `pirene run` does, but in this process.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import * as Effect from 'effect/Effect';
import { expect, onTestFinished, test } from 'vitest';
import { SILENT } from '../../base/problems/problems.js';
import { requestFrom, withScenarioOptions } from '../../cli/scenario-options.js';
import { executeRun } from '../../study/execute.js';
import { journalFor } from '../../study/journal-for.js';
import { writeResultFile } from '../../study/merge.js';
import { Study } from '../../study/study.js';
import { casesOf } from './cases.fixture.js';
import { firstDifference, resultLines } from './comparison.fixture.js';

async function resultFileOf({ folder, args }) {
  const scratch = mkdtempSync(join(tmpdir(), 'pirene-recorded-'));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const command = withScenarioOptions(new Command(), false).exitOverride().parse(args, { from: 'user' });
  const study = new Study({ ...requestFrom(command, false), directory: folder }, SILENT);
  const journal = journalFor(study, { output: join(scratch, 'results.txt'), resume: false }, SILENT);
  for (const run of study.runs) {
    const { failure } = await Effect.runPromise(executeRun(run, study.environment, journal, () => undefined));
    expect(failure).toBeUndefined();
  }
  return readFileSync(writeResultFile(study, journal), 'utf8');
}

export function testRecordedRuns(area) {
  for (const recorded of casesOf(area))
    test(recorded.title, async () => {
      const results = await resultFileOf(recorded);
      expect(firstDifference(resultLines(recorded.answer()), resultLines(results))).toBeUndefined();
    });
}
