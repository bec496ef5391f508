// The entry of a worker thread of `pirene check`.
import { catalogWithUserModules } from '../../catalog/loader/user-modules.js';
import { problemOf, type Problem } from '../../base/problems/problems.js';
import { doJob, type JobName } from '../../check/search/jobs.js';
import type { Subject, SubjectRequest } from '../../check/subject.js';
import { subjectIn } from '../../catalog/subjects.js';
import { runOrRefuse } from '../../simulator/network/simulation.js';

export interface Order {
  readonly request: SubjectRequest;
  readonly name: JobName;
  readonly args: readonly unknown[];
}

export type Reply = { readonly result: unknown } | { readonly problem: Problem };

let subject: Subject | undefined;

export default async function work({ request, name, args }: Order): Promise<Reply> {
  try {
    subject ??= subjectIn(catalogWithUserModules(undefined, false), request);
    return { result: await runOrRefuse(doJob(subject, name, args)) };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}
