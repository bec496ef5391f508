// `npm run mutate`: makes small faults in the source, one at a time, and counts those that the quick tests catch.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { positiveInteger } from '../../cli/arguments.js';
import { mutantsOf } from './listing.js';
import { describeMutant, type Mutant } from './mutant.js';
import { nearestFirst, sampleOf, sourceFilesIn } from './selection.js';
import { runTrial, type Outcome } from './trial.js';

interface Options {
  readonly sample: number;
  readonly seed: string;
  readonly tests?: string[];
  readonly jobs: number;
}

// Generous, since a slow spell of the machine must not count as a catch.
const SLOWDOWN_ALLOWED = 5;
const GRACE_MILLISECONDS = 20_000;
const UNMUTATED_MILLISECONDS = 600_000;
const WORDS = { passed: 'SURVIVED', failed: 'caught', hung: 'timeout' };

async function tryAll(mutants: readonly Mutant[], options: Options, cache: string): Promise<Outcome[]> {
  const unmutated = await runTrial({ tests: options.tests ?? [], cache }, () => UNMUTATED_MILLISECONDS);
  if (unmutated.verdict !== 'passed') throw new Error(`the tests fail unmutated: ${unmutated.culprit}`);
  const timeOf = (test: string): number => unmutated.milliseconds.get(test) ?? 0;
  const patience = (test: string): number => SLOWDOWN_ALLOWED * timeOf(test) + GRACE_MILLISECONDS;
  const cheapestFirst = [...unmutated.milliseconds.keys()].sort((one, other) => timeOf(one) - timeOf(other));
  console.log(`${cheapestFirst.length} test files pass unmutated.`);

  const outcomes: Outcome[] = [];
  const pending = mutants.entries();
  async function work(): Promise<void> {
    for (const [at, mutant] of pending) {
      const outcome = await runTrial(
        { tests: nearestFirst(cheapestFirst, mutant.file), mutant, cache },
        patience,
      );
      outcomes[at] = outcome;
      const place = `${mutant.file}:${mutant.line}`;
      console.log(`${at + 1}/${mutants.length}`, WORDS[outcome.verdict], place, outcome.culprit ?? '');
    }
  }
  await Promise.all(Array.from({ length: options.jobs }, work));
  return outcomes;
}

function printScore(mutants: readonly Mutant[], outcomes: readonly Outcome[]): void {
  const survivors = mutants.filter((_, at) => outcomes[at]?.verdict === 'passed').map(describeMutant);
  const caught = mutants.length - survivors.length;
  const hung = outcomes.filter(({ verdict }) => verdict === 'hung').length;
  const percent = ((100 * caught) / mutants.length).toFixed(1);
  if (survivors.length > 0) console.log(['\nSurvivors:', ...survivors.sort()].join('\n'));
  console.log(`\nCaught ${caught} of ${mutants.length} (${percent}%), ${hung} of them by a timeout.`);
}

async function measure(paths: readonly string[], options: Options): Promise<void> {
  const all = sourceFilesIn(paths).flatMap((file) => mutantsOf(file, readFileSync(file, 'utf8')));
  if (all.length === 0) throw new Error(`there is nothing to mutate in ${paths.join(', ')}`);
  const mutants = sampleOf(all, options.sample, options.seed);
  console.log(`Trying ${mutants.length} of ${all.length} mutants, drawn with seed ${options.seed}.`);

  const cache = mkdtempSync(join(tmpdir(), 'pirene-mutation-'));
  process.on('exit', () => rmSync(cache, { recursive: true, force: true, maxRetries: 5 }));
  printScore(mutants, await tryAll(mutants, options, cache));
}

// The trials are process groups of their own, which only the handlers of `exit` end.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));

const command = new Command('npm run mutate --')
  .description('Measures the share of small faults that the quick tests catch. It changes no file.')
  .argument('[paths...]', 'the files and folders to mutate', ['machines'])
  .option('--sample <count>', 'how many mutants to draw', positiveInteger, 100)
  .option('--seed <seed>', 'of the draw', '1')
  .option('--tests <paths...>', 'run only these tests; give it after the paths to mutate')
  .option('--jobs <count>', 'how many mutants to try at once', positiveInteger, availableParallelism())
  .action(measure);
await command.parseAsync().catch((error: unknown) => command.error(String(error)));
