// Slurm's commands are scripts here. Their answers follow its manuals.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SILENT } from '../../base/problems/problems.js';
import { scratch } from '../../dev/fixtures/scratch.fixture.js';
import { conclude } from '../conclude.js';
import { savedStudy } from '../saved-study.fixture.js';
import { queueStateOf } from './commands.js';
import { recordsOfLostRuns } from './lost-runs.js';
import { refuseIfQueued, saveSubmission } from './submission.js';
import { submit } from './submit.js';

/** Only these programs can be found. Returns what lists their calls. */
function slurm(programs, env = {}) {
  const path = scratch({ calls: '' });
  for (const [name, script] of Object.entries(programs))
    writeFileSync(path(name), `#!/bin/sh\necho "${name} $*" >>'${path('calls')}'\n${script}\n`, {
      mode: 0o755,
    });
  for (const [name, value] of Object.entries({ ...env, PATH: path() })) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  return () => readFileSync(path('calls'), 'utf8').trim().split('\n');
}

const submitRuns = (count, request = {}) =>
  submit(scratch()(), [...Array(count).keys()], { sbatch: [], ...request }, SILENT);
const refusing = (pattern, message) =>
  `case "$*" in ${pattern}) echo "sbatch: error: ${message}" >&2; exit 1;; esac`;

describe.skipIf(process.platform === 'win32')('sbatch', () => {
  test.each([
    ['--- 2 nodes are down ---\\n101\\nGoodbye', undefined],
    ['\\033[1m101\\033[0m\\r', undefined],
    ['101;far', 'far'],
    ['Submitted batch job 101 on cluster far', 'far'],
  ])('may answer %s', (answer, cluster) => {
    const calls = slurm({ sbatch: `printf '%b\\n' '${answer}'` });
    expect(submitRuns(4)).toMatchObject({ jobs: ['101', '101'], cluster });
    expect(calls()[1]).toContain(`--parsable ${cluster ? '--clusters=far ' : ''}--dependency=afterany:101`);
  });

  test('without a number, nothing is taken for one', () => {
    slurm({ sbatch: 'echo Welcome' });
    expect(() => submitRuns(4)).toThrow("gave no job's number");
  });

  test("gets the user's defaults, but for those that would make the merge an array or block", () => {
    const defaults = { SBATCH_ACCOUNT: '7', SBATCH_ARRAY_INX: '0-3', SBATCH_WAIT: '1' };
    slurm({ sbatch: 'echo "$SBATCH_ACCOUNT$SBATCH_ARRAY_INX$SBATCH_WAIT"' }, defaults);
    expect(submitRuns(4).jobs).toEqual(['7', '7']);
    expect(() => submitRuns(4, { sbatch: ['--array=0-3'] })).toThrow('cannot pass on --array');
  });

  test.each(['Invalid job array specification', 'QOSMaxSubmitJobPerUserLimit'])(
    'after "%s", gets fewer tasks',
    (message) => {
      slurm({ sbatch: `${refusing('*--array=0-[3-9]', message)}; echo 101` });
      expect(submitRuns(40).tasks.map(({ length }) => length)).toEqual([16, 16, 8]);
      expect(() => submitRuns(40, { runsPerTask: 4 })).toThrow('Raise --runs-per-task');
    },
  );

  test('is not tried again for a limit on time', () => {
    const calls = slurm({
      sbatch: refusing('*', 'QOSMaxWallDurationPerJobLimit (job submit limit, time limits)'),
    });
    expect(() => submitRuns(40)).toThrow('Slurm refused');
    expect(calls()).toHaveLength(1);
  });

  test('if it refuses the merge, the array is cancelled on its cluster, whatever scancel is set to spare', () => {
    const programs = {
      sbatch: `${refusing('*afterany*', 'no')}; echo '101;far'`,
      scancel: '[ -z "$SCANCEL_STATE" ]',
    };
    const calls = slurm(programs, { SCANCEL_STATE: 'RUNNING' });
    expect(() => submitRuns(4)).toThrow('Slurm refused the job: sbatch: error: no');
    expect(calls().at(-1)).toBe('scancel --clusters=far 101');
  });
});

describe.skipIf(process.platform === 'win32')('squeue', () => {
  const unknown = { unknown: expect.stringContaining('timed out') };
  test.each([
    ["echo '101_[0-3%2]'", 'queued'],
    ['[ -z "$SQUEUE_STATES" ] && echo 102', 'queued'],
    ['case "$*" in *--clusters=far*) echo 102;; esac', 'queued'],
    ["echo 'CLUSTER: far'", 'ended'],
    ["echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1", 'ended'],
    ["echo 'slurm_load_jobs error: Socket timed out' >&2; exit 1", unknown],
    ["echo 'slurm_load_jobs error: Socket timed out' >&2", unknown],
  ])('that does %s means %j', (squeue, state) => {
    slurm({ squeue }, { SQUEUE_STATES: 'RUNNING' });
    expect(queueStateOf({ jobs: ['101', '102'], cluster: 'far' })).toEqual(state);
  });

  test('while it fails, the study is not begun again', () => {
    slurm({ squeue: 'exit 1' });
    const folder = scratch()();
    saveSubmission(folder, { tasks: [[0]], jobs: ['101', '102'] });
    expect(() => refuseIfQueued(folder)).toThrow('Slurm may still be running');
  });
});

describe('the merge', () => {
  function submitted() {
    const { begin, path } = savedStudy();
    const begun = begin();
    saveSubmission(begun.journal.folder, { tasks: [[0, 1, 2]], jobs: [] });
    return { ...begun, log: path('r.txt.partial/task-0.log') };
  }

  test("quotes a killed task's log, and keeps it", async () => {
    const { study, journal, log } = submitted();
    writeFileSync(log, 'slurmstepd: error: *** JOB 101 CANCELLED DUE TO TIME LIMIT ***\n');
    const { failures } = conclude(study, journal, await recordsOfLostRuns(study.runs, journal));
    expect(failures.map(({ problem }) => problem.cause)).toEqual(
      Array(3).fill(expect.stringContaining('TIME LIMIT')),
    );
    expect(existsSync(log)).toBe(true);
  });

  test('waits for a record that shows late, but not for ever', async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { study, journal, end } = submitted();
    end(0);
    setTimeout(() => end(1), 20_000);
    const lost = recordsOfLostRuns(study.runs, journal);
    await vi.advanceTimersByTimeAsync(60_000);
    expect([...(await lost).keys()]).toEqual([2]);
  });
});
