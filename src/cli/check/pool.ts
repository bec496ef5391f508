import { Tinypool } from 'tinypool';
import { packageFile } from '../../base/files/package-files.js';
import { InputError } from '../../base/problems/problems.js';
import { inThisThread, type Crew } from '../../check/search/jobs.js';
import type { Subject } from '../../check/subject.js';
import type { Order, Reply } from './worker.js';

export async function withCrew<Result>(
  subject: Subject,
  size: number,
  work: (crew: Crew) => Promise<Result>,
): Promise<Result> {
  if (size === 1) return work(inThisThread(subject));
  const { module, fixes, only } = subject;
  const pool = new Tinypool({
    filename: packageFile('dist', 'cli', 'check-worker.js'),
    minThreads: size,
    maxThreads: size,
  });
  try {
    return await work({
      size,
      async do(name, ...args) {
        const reply = (await pool.run({
          request: { module, fixes, only },
          name,
          args,
        } satisfies Order)) as Reply;
        if ('problem' in reply) throw new InputError(reply.problem);
        return reply.result as never;
      },
    });
  } finally {
    await pool.destroy();
  }
}
