// `${datetime}` and `${processid}` have one value in all runs of a study, also in those that follow a `--resume`.
import { thisLaunch } from '../simulator/config/iteration/predefined.js';
import { folderFor, type Destination } from './journal-for.js';
import { Journal } from './journal.js';
import type { StudyRequest } from './request.js';

export function launched(request: StudyRequest, { output, resume }: Partial<Destination>): StudyRequest {
  const earlier = resume ? Journal.open(folderFor(request, output)) : undefined;
  return { ...request, launch: earlier?.manifest.request.launch ?? thisLaunch() };
}
