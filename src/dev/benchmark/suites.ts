// What the benchmark measures. The configurations are those of scenarios/benchmark/omnetpp.ini.
import { availableParallelism } from 'node:os';

export interface Workload {
  readonly title: string;
  /** For `pirene run`. */
  readonly args: readonly string[];
}

export interface Suite {
  readonly heading: string;
  readonly workloads: readonly Workload[];
  /** Whether all its workloads must write the same numbers. */
  readonly sameResults?: boolean;
}

function workload(title: string, configurations: string, seconds: number, ...flags: string[]): Workload {
  return { title, args: ['-c', `${configurations},duration=${seconds}s`, ...flags] };
}

const count = (value: number): string => value.toLocaleString('en');
const JOB_COUNTS = [1, 2, 4, 8, 16, 32, 64].filter((jobs) => jobs <= availableParallelism());

export const SUITES: Readonly<Record<string, Suite>> = {
  protocols: {
    heading: 'Workload',
    workloads: [
      { title: 'Starting: 2 nodes, 1 s', args: ['-c', 'pair'] },
      workload('IEEE 802.15.4 on a body: 6 nodes, 1,000 s', 'body,zigbee', 1000),
      workload('BaselineBAN on a body: 6 nodes, 1,000 s', 'body,baseline', 1000),
      workload('T-MAC with multipath rings: 81 nodes, 1,000 s', 'rings', 1000),
      workload('Moving nodes: 60 nodes, 1,000 s', 'mobile', 1000),
    ],
  },
  engines: {
    heading: 'Engine (IEEE 802.15.4, 300 s)',
    sameResults: true,
    workloads: ['compiled', 'xstate'].map((name) => workload(name, 'body,zigbee', 300, '--engine', name)),
  },
  nodes: {
    heading: 'Nodes (a grid, 10 s)',
    workloads: [100, 1000, 10_000, 100_000].map((nodes) => workload(count(nodes), `field,nodes${nodes}`, 10)),
  },
  time: {
    heading: 'Simulated time (T-MAC)',
    workloads: [100, 1000, 10_000].map((seconds) => workload(`${count(seconds)} s`, 'rings', seconds)),
  },
  cores: {
    heading: 'Jobs (200 runs of IEEE 802.15.4, 100 s each)',
    sameResults: true,
    workloads: JOB_COUNTS.map((jobs) =>
      workload(`${jobs}`, 'body,zigbee', 100, '-r', '200', '-j', `${jobs}`),
    ),
  },
};
