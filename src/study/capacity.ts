// How many workers fit on this machine, or in the container or Slurm job that the process is held to.
import { readFileSync } from 'node:fs';
import { availableParallelism, freemem } from 'node:os';
import { posix } from 'node:path';

/** The empty text for a file that is not there. */
type Read = (path: string) => string;

const ROOT = '/sys/fs/cgroup';

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** In cores and in bytes. Node's own figures miss a quota on Node 20, and a limit that is set on a group above. */
export function cgroupLimits(read: Read = readOrEmpty): { cores: number; freeBytes: number } {
  const least = (controller: string, limitIn: (file: Read) => number[]): number =>
    Math.min(
      ...groupsOf(controller, read)
        .flatMap((folder) => limitIn((name) => read(`${folder}/${name}`).trim()))
        .filter((limit) => limit >= 0),
    );
  return { cores: least('cpu', quotas), freeBytes: least('memory', freeMemories) };
}

/** The folders of the process's group and of all above it, in both versions of cgroups. */
function groupsOf(controller: string, read: Read): string[] {
  return [...read('/proc/self/cgroup').matchAll(/^\d+:([^:\n]*):(.*)$/gm)].flatMap(
    ([, controllers = '', path = '']) => {
      if (controllers !== '' && !controllers.split(',').includes(controller)) return [];
      const steps = path.split('/');
      return steps.map((_, last) => posix.join(ROOT, controllers && controller, ...steps.slice(0, last + 1)));
    },
  );
}

/** No limit is written as `max` or -1, which gives no number or a negative one. */
function quotas(file: Read): number[] {
  const [quota = '', period = ''] = file('cpu.max').split(' ');
  return [
    parseFloat(quota) / parseFloat(period),
    parseFloat(file('cpu.cfs_quota_us')) / parseFloat(file('cpu.cfs_period_us')),
  ];
}

/** Cached files count as used, but give way. */
function freeMemories(file: Read): number[] {
  const free = (limit: string, used: string, cached: string): number => {
    const cache = Number(new RegExp(`^${cached} (\\d+)`, 'm').exec(file('memory.stat'))?.[1] ?? 0);
    return Math.max(0, parseFloat(file(limit)) - Number(file(used)) + cache);
  };
  return [
    free('memory.max', 'memory.current', 'inactive_file'),
    free('memory.limit_in_bytes', 'memory.usage_in_bytes', 'total_inactive_file'),
  ];
}

export function usableCores({ cores } = cgroupLimits()): number {
  return Math.max(1, Math.min(availableParallelism(), Math.round(cores)));
}

/** How many more workers there is memory for, if each grows as large as this process is. */
export function affordableWorkers({ freeBytes } = cgroupLimits()): number {
  return Math.floor(Math.min(freemem(), freeBytes) / process.memoryUsage.rss());
}
