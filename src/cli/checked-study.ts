import type { StudyRequest } from '../study/request.js';
import { openStudy, type Study, type Voice } from '../study/study.js';
import { onceEach, refuse } from '../text/problems.js';
import { printNote, printWarning } from './messages.js';

let warningCount = 0;

export const voice: Voice = {
  note: printNote,
  warn: onceEach((problem) => {
    warningCount++;
    printWarning(problem);
  }),
};

/** Plans the study, and says all that is wrong with it before anything runs. */
export async function checkedStudy(
  request: StudyRequest,
  { strict }: { readonly strict?: true } = {},
): Promise<Study> {
  const study = await openStudy(request, voice);
  study.check();
  if (strict && warningCount > 0) {
    refuse(
      'nothing was run, because --strict is given and there are warnings',
      'Mend them, or leave out --strict.',
    );
  }
  return study;
}
