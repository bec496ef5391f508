// The entry of a worker thread of `pirene check`.
import { catalogWithUserModules } from '../../catalog/loader/user-modules.js';
import { problemOf, type Problem } from '../../base/problems/problems.js';
import { doJob, type JobName } from '../../check/search/jobs.js';
import { subjectOf, type Subject, type SubjectRequest } from '../../check/subject.js';

export interface Order {
  readonly request: SubjectRequest;
  readonly name: JobName;
  readonly args: readonly unknown[];
}

export type Reply = { readonly result: unknown } | { readonly problem: Problem };

let subject: Subject | undefined;

export default function work({ request, name, args }: Order): Reply {
  try {
    subject ??= subjectOf(request, catalogWithUserModules(undefined, false));
    return { result: doJob(subject, name, args) };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}
