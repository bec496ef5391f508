import type { StudyRequest } from '../study/request.js';
import { Study } from '../study/study.js';
import { onceEach, refuse, type Voice } from '../base/problems/problems.js';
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
export function checkedStudy(request: StudyRequest, { strict }: { readonly strict?: true } = {}): Study {
  const study = new Study(request, voice);
  study.check();
  if (strict && warningCount > 0) {
    refuse(
      'nothing was run, because --strict is given and there are warnings',
      'Mend them, or leave out --strict.',
    );
  }
  return study;
}
