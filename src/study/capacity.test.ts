import { expect, test } from 'vitest';
import { affordableWorkers, cgroupLimits, usableCores } from './capacity.js';

// The files and their formats are those of the kernel's manuals for cgroups.
const limitsWith = (membership, files) =>
  cgroupLimits((path) =>
    path === '/proc/self/cgroup' ? membership : (files[path.replace('/sys/fs/cgroup/', '')] ?? ''),
  );

test('a container under version 2 has its quota, and its memory less what is used and not cache', () => {
  const files = {
    'cpu.max': '150000 100000\n',
    'memory.max': '1000\n',
    'memory.current': '700\n',
    'memory.stat': 'active_file 50\ninactive_file 200\n',
  };
  expect(limitsWith('0::/\n', files)).toEqual({ cores: 1.5, freeBytes: 500 });
});

test("a limit on a group above counts, as Slurm's on a job does for its steps", () => {
  const files = {
    'job/step/cpu.max': 'max 100000\n',
    'job/step/memory.max': 'max\n',
    'job/cpu.max': '400000 100000\n',
    'job/memory.max': '900\n',
    'job/memory.current': '100\n',
  };
  expect(limitsWith('0::/job/step\n', files)).toEqual({ cores: 4, freeBytes: 800 });
});

test('under version 1, a container sees its own group at the root', () => {
  const files = {
    'cpu/cpu.cfs_quota_us': '50000\n',
    'cpu/cpu.cfs_period_us': '100000\n',
    'memory/memory.limit_in_bytes': '1000\n',
    'memory/memory.usage_in_bytes': '1200\n',
  };
  const membership = '4:memory:/docker/a\n3:cpuset:/\n2:cpu,cpuacct:/docker/a\n';
  expect(limitsWith(membership, files)).toEqual({ cores: 0.5, freeBytes: 0 });
});

test('without a limit, or without cgroups, there is no bound', () => {
  const none = { cores: Infinity, freeBytes: Infinity };
  const files = { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' };
  expect([limitsWith('1:cpu:/\n', files), limitsWith('', {})]).toEqual([none, none]);
});

test('a tight container gets one lane, and no worker', () => {
  const tight = { cores: 0.2, freeBytes: 1000 };
  expect([usableCores(tight), affordableWorkers(tight)]).toEqual([1, 0]);
});
