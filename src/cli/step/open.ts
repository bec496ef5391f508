import { Stepper } from '../../inspect/stepper.js';
import { runNowOrRefuse } from '../../simulator/network/simulation.js';
import type { PlannedRun, StudyRequest } from '../../study/request.js';
import { checkedStudy } from '../checked-study.js';
import { printNote } from '../messages.js';

export function openStepper(request: StudyRequest, at: number | undefined): Stepper {
  const { runs, environment } = checkedStudy(request);
  const { plan, number } = runs[0] as PlannedRun;
  if (runs.length > 1)
    printNote(`This is run ${number} (${plan.label}) of ${runs.length}. Choose another with --only.`);
  const stepper = new Stepper(plan, environment);
  runNowOrRefuse(stepper.goTo(at ?? stepper.replay.network.options.openAtEvent));
  return stepper;
}
