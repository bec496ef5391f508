import * as Effect from 'effect/Effect';
import { planScriptStudy } from '../../simulator/config/script/plan.js';
import { conclude } from '../../study/conclude.js';
import { journalFor } from '../../study/journal-for.js';
import type { Journal, RunRecord } from '../../study/journal.js';
import { Lanes } from '../../study/lanes.js';
import { launched } from '../../study/launch.js';
import type { StudyRequest } from '../../study/request.js';
import type { Study } from '../../study/study.js';
import { SILENT } from '../../base/problems/problems.js';
import { studyFiles } from '../../base/files/study-files.js';
import { writeFileAtomically } from '../../base/files/write-file.js';
import { checkedStudy, voice } from '../checked-study.js';
import { interruptibly } from '../interruption.js';
import { counted, printNote } from '../messages.js';
import { showProgress } from '../progress.js';
import type { RunOptions } from './options.js';
import { announce } from './conclusion.js';
import { countRuns, runToConsole } from './direct.js';
import { listScenarios } from './listing.js';
import { checkRunOutputs, LAST_SETTINGS_FILE } from './outputs.js';
import { describeOpenEnded, noteOnMissingLimits } from './time-limits.js';

export async function run(request: StudyRequest | undefined, options: RunOptions): Promise<void> {
  if (!request) {
    listScenarios();
    return;
  }
  const { source } = request;
  if ('direct' in source && (options.a || options.x !== undefined)) {
    countRuns(source.direct, options);
    return;
  }

  const { monitor, unhandled, pcap, timeline } = options;
  const study = checkedStudy(
    launched({ ...request, watches: { monitor, unhandled, pcap, timeline } }, options),
    options,
  );
  checkRunOutputs(study, options);
  const note = noteOnMissingLimits(study.runs);
  if (note) printNote(note);
  if ('direct' in source && options.output === undefined && !options.slurm) return runToConsole(study);
  if (options.debug) keepLastEntries(request);
  const journal = journalFor(study, { output: options.output, resume: options.resume === true }, voice);
  const positions = study.unfinishedIn(journal);
  const kept = study.runs.length - positions.length;
  if (kept > 0) printNote(`Resuming: ${kept} of ${study.runs.length} runs are done already.`);

  const runner = options.slurm ? (await import('./on-slurm.js')).runOnSlurm : runHere;
  await runner(study, journal, positions, options);
}

async function runHere(
  study: Study,
  journal: Journal,
  positions: readonly number[],
  { jobs, debug }: RunOptions,
): Promise<void> {
  const total = study.runs.length;
  const lanes = new Lanes(study, journal, positions, jobs);
  const failed = new Map<number, RunRecord>();
  const work = lanes.runAll(({ number, plan }, record) => {
    if (record.failure) failed.set(number, record);
    if (debug)
      printNote(`Run ${number} (${plan.scenarioText}) has ${record.failure ? 'failed' : 'finished'}.`);
  });
  const progress = debug
    ? Effect.never
    : showProgress(
        () => counted(total, 'run'),
        () => (total - positions.length + lanes.progress) / total,
        () => describeOpenEnded(lanes.openEnded, total - positions.length + lanes.ended, total),
      );

  if (await interruptibly(Effect.raceFirst(work, progress)))
    announce(study, journal, conclude(study, journal, failed));
  else
    printNote(`Stopped. The finished runs are in ${journal.folder}; add --resume to the command to go on.`);
}

/** `pirene run --direct -f omnetpp.tmp` then repeats the last combination. */
function keepLastEntries({ source }: StudyRequest): void {
  if (!('script' in source)) return;
  const entries = planScriptStudy(source.script, studyFiles('.', SILENT), SILENT.warn).at(-1)?.entries ?? [];
  writeFileAtomically(
    LAST_SETTINGS_FILE,
    `[General]\n${entries.map(({ key, value }) => `${key} = ${value}\n`).join('')}`,
  );
}
