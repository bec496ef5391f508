import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import * as Effect from 'effect/Effect';
import { saveCounterexample } from '../../check/report/counterexample.js';
import type { Coverage, Tally } from '../../check/search/coverage.js';
import type { Crew } from '../../check/search/jobs.js';
import { judgeMutants } from '../../check/search/mutation-score.js';
import { withCrew } from './pool.js';
import { search, UNREPEATABLE, type SearchLimits, type Verdict } from '../../check/search/search.js';
import { subjectOf, type Subject } from '../../check/subject.js';
import { svgOf } from '../../diagram/svg.js';
import { catalogWithUserModules } from '../../catalog/loader/user-modules.js';
import { inColumns } from '../../base/format/columns.js';
import { writeFileAtomically, writingTo } from '../../base/files/write-file.js';
import { EXIT_FAILURE, print } from '../messages.js';
import { showProgress } from '../progress.js';
import type { CheckOptions } from './options.js';

const USUAL_RUNS = 1000;

export async function check(module: string, options: CheckOptions): Promise<void> {
  const { seed, runs, time, fixes, property, output, jobs = availableParallelism() } = options;
  const subject = subjectOf(
    { module, fixes, only: property?.flatMap((list) => list.split(',')) },
    catalogWithUserModules(),
  );
  const limits = {
    seed,
    runs: runs ?? (time === undefined ? USUAL_RUNS : Infinity),
    seconds: time ?? Infinity,
  };
  if (!options.mutants) writingTo(output, () => mkdirSync(output, { recursive: true }));
  await withCrew(subject, jobs, (crew) =>
    options.mutants ? listMutants(subject, crew, limits) : findViolations(subject, crew, limits, output),
  );
}

async function withProgress<Result>(
  work: Promise<Result>,
  what: () => string,
  share: () => number,
): Promise<Result> {
  const stop = new AbortController();
  const shown = Effect.runPromiseExit(showProgress(what, share), { signal: stop.signal });
  return work.finally(() => {
    stop.abort();
    return shown;
  });
}

async function findViolations(
  subject: Subject,
  crew: Crew,
  limits: SearchLimits,
  output: string,
): Promise<void> {
  const startedAt = performance.now();
  let done = 0;
  const { runs, verdicts, coverage } = await withProgress(
    search(subject, crew, limits, () => done++),
    () => `the search, after ${done} scenarios`,
    () => Math.min(1, Math.max(done / limits.runs, (performance.now() - startedAt) / 1000 / limits.seconds)),
  );

  print(`${subject.definition.name}, with seed ${limits.seed}: ${runs} scenarios.\n`);
  print(inColumns(verdicts.map((verdict) => [verdict.property, describeVerdict(verdict)])));
  for (const { property, outcome, counterexample } of verdicts) {
    if (outcome !== 'violated') continue;
    process.exitCode = EXIT_FAILURE;
    if (!counterexample) {
      print(`${property}: ${UNREPEATABLE}\n`);
      continue;
    }
    const { folder, story } = saveCounterexample(subject, counterexample, output);
    print(`${folder}, with ${counterexample.scenario.nodes.length} nodes:\n${story}`);
  }
  await reportCoverage(coverage, join(output, 'coverage.svg'));
}

function describeVerdict({ outcome, tested, violated }: Verdict): string {
  if (outcome === 'untested') return 'NOT TESTED: no scenario put it to the test';
  return outcome === 'held' ? `held in ${tested}` : `VIOLATED in ${violated}`;
}

async function reportCoverage({ chart, states, transitions }: Coverage, file: string): Promise<void> {
  const share = ({ total, missed }: Tally): string => `${total - missed.length} of ${total}`;
  const missed = [...states.missed, ...transitions.missed];
  writeFileAtomically(file, await svgOf(chart, new Set(missed)));
  print(`Reached ${share(states)} states and ${share(transitions)} transitions; see ${file}.`);
  for (const id of missed)
    print(
      `  never: ${id.replace(/^:/, `${chart.name}:`).replace(/:(.*):(\d+)$/, (_, event: string, rank: string) => ` on ${event || 'always'}, branch ${Number(rank) + 1}`)}`,
    );
}

async function listMutants(subject: Subject, crew: Crew, limits: SearchLimits): Promise<void> {
  let [judged, total] = [0, Infinity];
  const fates = await withProgress(
    judgeMutants(subject, crew, limits, (count) => ([judged, total] = [judged + 1, count])),
    () => 'the mutants',
    () => judged / total,
  );
  const survivors = fates.filter(({ caughtBy }) => caughtBy === undefined);
  for (const { description, reached } of survivors)
    print(`${reached ? 'not caught' : 'not reached'}: ${description}`);
  const caught = fates.length - survivors.length;
  print(
    `The properties caught ${caught} of ${fates.length} mutants of ${subject.definition.name} (${Math.floor((100 * caught) / fates.length)}%).`,
  );
}
