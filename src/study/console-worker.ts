// The entry of the child process in which `pirene run --direct` runs a user's modules.
import { SILENT } from '../base/problems/problems.js';
import { runOnConsole, type Utterance } from './console-run.js';
import type { Inputs } from './journal.js';
import { serve } from './remote/serve.js';
import type { PlannedRun, StudyRequest } from './request.js';
import { Study } from './study.js';

export interface ConsoleTask {
  readonly request: StudyRequest;
  readonly inputs: Inputs;
  /** The run's position among the study's. */
  readonly position: number;
}

let study: Study | undefined;

serve<ConsoleTask, unknown, Utterance>(({ request, inputs, position }, say) => {
  study ??= new Study(request, SILENT, inputs);
  return runOnConsole((study.runs[position] as PlannedRun).plan, study, say);
});
