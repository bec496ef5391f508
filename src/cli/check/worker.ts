// The entry of a worker thread or child process of `pirene check` and `pirene verify`.
import { catalogWithUserModules } from '../../catalog/loader/user-modules.js';
import { subjectIn } from '../../catalog/subjects.js';
import { explore, type Bounds, type Exploration } from '../../check/explore/explore.js';
import type { Scenario } from '../../check/scenario.js';
import { doJob, type JobName } from '../../check/search/jobs.js';
import type { Subject, SubjectRequest } from '../../check/subject.js';
import { serve } from '../../study/remote/serve.js';

export type Order = { readonly request: SubjectRequest } & (
  | { readonly name: JobName; readonly args: readonly unknown[] }
  | { readonly scenario: Scenario; readonly bounds: Bounds }
);

let subject: Subject | undefined;

serve<Order, unknown, Exploration>((order, tell) => {
  subject ??= subjectIn(catalogWithUserModules(undefined, false), order.request);
  return 'name' in order
    ? doJob(subject, order.name, order.args)
    : explore(subject, order.scenario, order.bounds, tell);
});
