// The files that `pirene run` is going to write.
import { dirname } from 'node:path';
import { destinationOf } from '../../base/files/identity.js';
import { checkOutputs, type Output } from '../../base/files/overwriting.js';
import { refuse } from '../../base/problems/problems.js';
import { folderFor } from '../../study/journal-for.js';
import { mergeLogOf } from '../../study/slurm/logs.js';
import type { Study } from '../../study/study.js';
import type { RunOptions } from './options.js';

export const LAST_SETTINGS_FILE = 'omnetpp.tmp';

export function checkRunOutputs(study: Study, { output, pcap, timeline, debug, slurm }: RunOptions): void {
  const { runs, request, traceFiles } = study;
  const ofOneRun = pcap ?? timeline;
  if (ofOneRun !== undefined && runs.length > 1)
    refuse(`${ofOneRun} can hold one run, and this study has ${runs.length}`, 'Choose one with --only.');

  const folder = folderFor(request, output);
  const toConsole = 'direct' in request.source && output === undefined && !slurm;
  const outputs = [
    { role: 'the result file', path: output },
    { role: 'standard output', path: toConsole ? '/dev/stdout' : undefined, appends: true },
    { role: 'the capture', path: pcap },
    { role: 'the timeline', path: timeline },
    { role: 'the list of settings', path: debug && LAST_SETTINGS_FILE },
    { role: "Slurm's log", path: slurm && mergeLogOf(folder) },
    ...[...traceFiles].map((path) => ({ role: 'the trace', path, appends: true })),
  ].filter((each): each is typeof each & Output => each.path !== undefined);
  checkOutputs(outputs);

  const doomed = destinationOf(folder);
  for (const { path, role } of outputs) {
    const place = destinationOf(path);
    if (place === doomed || dirname(place) === doomed)
      refuse(
        `${role} would be deleted with ${folder}, which holds the runs until they are merged`,
        'Name another file to write to.',
      );
  }
}
