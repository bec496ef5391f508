// `npm run bench`: prints the tables of docs/speed.md.
import { availableParallelism, cpus } from 'node:os';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { measure, type Measurement } from './measure.js';
import { SUITES, type Suite } from './suites.js';

function printTable({ heading, workloads, sameResults }: Suite, rounds: number): void {
  // Taking turns spreads a slow spell of the machine over all workloads.
  const measured = Array.from({ length: rounds }, () => workloads.map(measure));
  if (sameResults && new Set(measured.flat().map(({ fingerprint }) => fingerprint)).size > 1)
    throw new Error(`the results under "${heading}" differ`);

  console.log(`\n| ${heading} | Time | Peak memory |\n| --- | --: | --: |`);
  workloads.forEach(({ title }, at) => {
    const tries = measured.map((round) => round[at] as Measurement);
    const seconds = Math.min(...tries.map((each) => each.seconds));
    const peakMiB = Math.max(...tries.map((each) => each.peakMiB));
    console.log(`| ${title} | ${seconds.toPrecision(seconds < 10 ? 2 : 3)} s | ${peakMiB.toFixed(0)} MiB |`);
  });
}

function roundsIn(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, from 1.');
  return Number(text);
}

new Command('npm run bench --')
  .description('Measures time and memory. Run it on an idle machine.')
  .addArgument(new Argument('[suites...]', 'all by default').choices(Object.keys(SUITES)))
  .option('--rounds <count>', 'the best time of how many', roundsIn, 3)
  .action((names: string[], { rounds }: { rounds: number }) => {
    console.log(`${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, Node ${process.version}`);
    for (const [name, suite] of Object.entries(SUITES))
      if (names.length === 0 || names.includes(name)) printTable(suite, rounds);
  })
  .parse();
