// `pirene run --direct` without a result file: the console of OMNeT++, which people's scripts read.
import * as Effect from 'effect/Effect';
import type { Problem } from '../../base/problems/problems.js';
import { runOnConsole, type Utterance } from '../../study/console-run.js';
import type { ConsoleTask } from '../../study/console-worker.js';
import { needsOwnProcess } from '../../study/isolation.js';
import { directStudy, type DirectRequest } from '../../study/request.js';
import type { Study } from '../../study/study.js';
import { packageVersion } from '../../base/files/package-files.js';
import { studyFiles } from '../../base/files/study-files.js';
import { voice } from '../checked-study.js';
import { interruptibly } from '../interruption.js';
import { EXIT_FAILURE, print, printError } from '../messages.js';
import type { RunOptions } from './options.js';

export function countRuns(request: DirectRequest, { x: configName, g: listsRuns }: RunOptions): void {
  const study = directStudy(request, studyFiles('.', voice), voice.warn);
  if (configName === undefined) {
    for (const name of study.configNames) print(`Config ${name}: ${study.allRuns(name).length}`);
    return;
  }
  const runs = study.allRuns(configName);
  print(`Config: ${configName}`, `Number of runs: ${runs.length}`);
  for (const { runNumber, scenarioText } of listsRuns ? runs : []) print(`Run ${runNumber}: ${scenarioText}`);
}

export async function runToConsole(study: Study): Promise<void> {
  const { runs, environment, request, inputs } = study;
  print(`Pirene ${packageVersion()}`);
  const all = Effect.gen(function* () {
    const remote = needsOwnProcess(environment.catalog)
      ? yield* Effect.flatMap(
          Effect.promise(() => import('../../study/remote/remote.js')),
          ({ Remote }) => Remote.scoped<ConsoleTask, unknown, Utterance>('console-worker.js', 'process'),
        )
      : undefined;
    for (const [position, { plan }] of runs.entries()) {
      const run = remote?.ask({ request, inputs, position }, show) ?? runOnConsole(plan, study, show);
      yield* Effect.catch(run, ({ problem }) =>
        Effect.sync(() => {
          print(`<!> Error: ${problem.cause}`);
          fail({ ...problem, cause: `run #${plan.runNumber} (${plan.label}) failed: ${problem.cause}` });
        }),
      );
    }
  });
  if (await interruptibly(Effect.scoped(all))) print('', 'End.');
}

function show(utterance: Utterance): void {
  if ('text' in utterance) process.stdout.write(utterance.text);
  else if ('warning' in utterance) voice.warn(utterance.warning);
  else fail(utterance.violation);
}

function fail(problem: Problem): void {
  printError(problem);
  process.exitCode = EXIT_FAILURE;
}
