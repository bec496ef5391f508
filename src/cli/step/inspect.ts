import { serve } from '../../inspect/server.js';
import type { StudyRequest } from '../../study/request.js';
import { print, printNote } from '../messages.js';
import type { StepOptions } from './options.js';
import { openStepper } from './open.js';

export async function inspect(request: StudyRequest, { at, port = 0 }: StepOptions): Promise<void> {
  print(await serve(openStepper(request, at), port));
  printNote('Open that address in a browser. Ctrl-C ends this.');
}
