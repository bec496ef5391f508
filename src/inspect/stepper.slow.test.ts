import fc from 'fast-check';
import { expect, test } from 'vitest';
import { iniOf } from '../check/scenario.js';
import { SHIPPED_SUITES } from '../catalog/suites.js';
import { wholeNetworks } from '../check/search/generators/whole-networks.js';
import { folderWith } from '../dev/fixtures/pirene.fixture.js';
import { loadScenario, runScenario } from '../api/index.js';

const HIDDEN_TERMINAL = { directory: 'scenarios/hiddenTerminal', onWarning: () => undefined };

function generated(check) {
  const { cwd: directory, write } = folderWith();
  const steps = fc.integer({ min: 1, max: 9000 });
  return fc.assert(
    fc.asyncProperty(wholeNetworks(SHIPPED_SUITES), steps, steps, async (scenario, a, b) => {
      write('omnetpp.ini', iniOf(scenario));
      await check({ directory, onWarning: () => undefined }, Math.max(a, b), Math.min(a, b));
    }),
    { seed: 5, numRuns: 15, endOnFailure: true },
  );
}

const stateOf = (run) => ({
  event: run.position.event,
  time: run.position.time,
  modules: run.modules(''),
  queue: run.queue(),
  last: run.position.event > 0 && run.event(),
});

test('N steps forward and K back give the state of N - K steps forward', () =>
  generated((options, forward, back) => {
    const [wandering, direct] = [loadScenario(options), loadScenario(options)];
    const { event } = wandering.next(forward);
    wandering.back(back);
    direct.next(Math.max(0, event - back));
    expect(stateOf(wandering)).toEqual(stateOf(direct));
  }));

test("a stepped run gives the plain run's results", () =>
  generated(async (options, forward, back) => {
    const run = loadScenario(options);
    run.next(forward);
    run.back(back);
    run.goTo(Infinity);
    expect(run.results()).toEqual(await runScenario(options));
  }));

test.each([
  { kind: 'lost', what: 'data', where: '0' },
  { kind: 'event', what: 'frame.*', where: '0.mac' },
  { kind: 'state', what: 'sending', where: '1.radio' },
  { kind: 'change', what: 'buffer.length', where: '2.mac' },
])('running backwards stops at the same events as running forwards: $kind', (breakpoint) => {
  const run = loadScenario(HIDDEN_TERMINAL);
  const number = run.setBreakpoint(breakpoint);
  const forwards = [run.continue(), run.continue(), run.continue()];
  expect(forwards.map(({ hit }) => hit)).toEqual([number, number, number]);
  expect([run.reverse(), run.reverse()]).toEqual([forwards[1], forwards[0]]);
});

test('a lost frame names the frames that overlapped it, and its causes lead back to the set-up', () => {
  const run = loadScenario(HIDDEN_TERMINAL);
  run.setBreakpoint({ kind: 'lost', where: '0' });
  run.continue();
  const { sender, receptions } = run.frame();
  expect(receptions.find(({ node }) => node === 0).overlaps).toMatchObject([{ sender: 3 - sender }]);
  expect(run.causes(undefined, 1000).at(-1).cause).toBe(0);
});
