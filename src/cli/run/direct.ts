// `pirene run --direct` without a result file: the console of OMNeT++, which people's scripts read.
import * as Effect from 'effect/Effect';
import type { RunPlan } from '../../simulator/config/entry.js';
import { attempt, type SimulationError } from '../../simulator/kernel/scheduler.js';
import { formatTime } from '../../simulator/kernel/time.js';
import type { Network } from '../../simulator/network/network.js';
import { runWarnings } from '../../simulator/network/run-warnings.js';
import { buildNetwork, runToEnd } from '../../simulator/network/simulation.js';
import { resultPieces } from '../../results/writing/run-results.js';
import { scopedTraceSink } from '../../results/writing/trace-sink.js';
import { watchOn } from '../../study/execute.js';
import { directStudy, type DirectRequest, type Watches } from '../../study/request.js';
import type { Study, StudyEnvironment } from '../../study/study.js';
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

export async function runToConsole({ runs, environment, request }: Study): Promise<void> {
  print(`Pirene ${packageVersion()}`);
  const report = ({ problem }: SimulationError): Effect.Effect<void> =>
    Effect.sync(() => {
      print(`<!> Error: ${problem.cause}`);
      printError(problem);
      process.exitCode = EXIT_FAILURE;
    });
  const all = Effect.forEach(
    runs,
    ({ plan }) => Effect.catch(runOne(plan, environment, request.watches), report),
    {
      discard: true,
    },
  );
  if (await interruptibly(all)) print('', 'End.');
}

function runOne(
  plan: RunPlan,
  environment: StudyEnvironment,
  watches: Watches | undefined,
): Effect.Effect<void, SimulationError> {
  let traceFile: string | undefined;
  const run = Effect.gen(function* () {
    const startedAt = performance.now();
    print('', `Preparing for running configuration ${plan.configName}, run #${plan.runNumber}...`);
    print(`Scenario: ${plan.scenarioText}`);
    const sink = yield* scopedTraceSink(() => traceFile);
    const watch = yield* watchOn(watches, plan, environment);
    const network = yield* buildNetwork(plan, {
      ...environment,
      trace: sink.write,
      observer: watch?.observer,
    });
    traceFile = network.parameters.debugInfoFileName;
    yield* runToEnd(network);

    print(...ending(network, (performance.now() - startedAt) / 1000));
    print(`Calling finish() at end of Run #${plan.runNumber}...`);
    yield* attempt(() => {
      for (const piece of resultPieces(network, environment.catalog)) process.stdout.write(piece);
      runWarnings(network, environment.catalog).forEach(voice.warn);
      sink.flush();
      for (const violation of watch?.finish() ?? []) {
        printError(violation);
        process.exitCode = EXIT_FAILURE;
      }
    });
  });
  return Effect.scoped(run);
}

function ending({ queue, timeLimit }: Network, elapsed: number): string[] {
  const [event, time] = [queue.handled + 1, formatTime(queue.now)];
  const completed = timeLimit === 0 ? '' : `  ${Math.trunc(100 * (queue.now / timeLimit))}% completed`;
  const reason =
    timeLimit !== 0 && queue.now >= timeLimit
      ? 'Simulation time limit reached -- simulation stopped'
      : queue.peek()
        ? 'CPU time limit reached -- simulation stopped'
        : 'No more events -- simulation ended';
  return [
    `** Event #${event}   T=${time}   Elapsed: ${elapsed.toFixed(3)}s${completed}`,
    `<!> ${reason} at event #${event}, t=${time}.`,
  ];
}
