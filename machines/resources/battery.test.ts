import { describe, expect, test } from 'vitest';
import { near, expectTrace } from '../../src/dev/fixtures/rig.fixture.js';
import { managing } from './resources.fixture.js';

const LIFETIME = 'Estimated network lifetime (days)';
const DAY = 86_400;

/** It spends a quarter of a joule in each second. */
const draining = (initialEnergy, parameters, options) =>
  managing({ initialEnergy, baselineNodePower: 250, ...parameters }, options);
const power = (milliwatts) => ({ type: 'radio.power', milliwatts });
const spend = (joules) => ({ type: 'battery.spend', joules });
const add = (joules) => ({ type: 'battery.add', joules });
const STOP = { type: 'node.stop' };

describe('the energy', () => {
  test("is the integral of the baseline and the radio's last report", () => {
    const one = managing({ initialEnergy: 10 }).send(power(62)).advance(2.5).send(power(1.4)).advance(0.75);
    const joules = 0.068 * 2.5 + 0.0074 * 0.75;
    expect(one.finish()).toEqual([
      {
        'Consumed Energy': near(joules),
        'Remaining Energy': near(10 - joules),
        [LIFETIME]: near(10 / (joules / 3.25) / DAY),
      },
    ]);
  });

  test('is taken in whole picojoules, as in Castalia', () => {
    const one = managing({ initialEnergy: 0.001 }).send(power(Math.fround(57.42)));
    expect(one.advance(0.004127999999).send(power(62)).ask('spentEnergy')).toBeCloseTo(0.000261797752, 17);
  });

  test('is settled once in each interval, which every report begins anew', () => {
    const one = draining(10, { periodicEnergyCalculationInterval: 400 });
    const spentAfter = (seconds) => one.advance(seconds).ask('spentEnergy');
    expect([0.399, 0.001, 0.5].map(spentAfter)).toEqual([0, near(0.1), near(0.2)]);
    one.send(power(0));
    expect([0.399, 0.001].map(spentAfter)).toEqual([near(0.225), near(0.325)]);
  });

  test('that remains is known between settlements, and is never below 0', () => {
    const one = draining(0.2);
    expect([0.4, 0.5].map((seconds) => one.advance(seconds).ask('remainingEnergy'))).toEqual([near(0.1), 0]);
  });

  test('is not taken before the node starts, though reports are noted', () => {
    const one = draining(10, {}, { settings: 'SN.node[*].startupOffset = 5' }).send(power(50));
    expect(one.advance(7).finish()).toMatchObject([{ 'Consumed Energy': near(2 * 0.3) }]);
  });

  test('can be spent, and added up to a full battery', () => {
    const one = draining(10).advance(0.5).send(spend(2)).advance(0.5).send(add(1));
    const levels = () => [one.ask('spentEnergy'), one.ask('remainingEnergy')];
    expect(levels()).toEqual([near(2.25), near(8.75)]);
    one.send(add(5));
    expect(levels()).toEqual([near(2.25), near(10)]);
  });
});

describe('death', () => {
  test.each([
    ['at the first settlement after the battery is empty', 0.6, 0.1, power(0), 3.1],
    ['at a settlement that just empties it', 0.5, 0, power(0), 2],
    ['at a report of power', 0.1, 0.5, power(0), 0.5],
    ['at an expense that takes the rest', 1, 0.5, spend(0.875), 0.5],
    ['at a charge that is too late', 0.1, 0.5, add(1), 0.5],
    ['at a stop that is too late', 0.1, 0.5, STOP, 0.5],
  ])('comes %s', (_, energy, wait, event, time) => {
    const one = draining(energy)
      .advance(wait)
      .send(event)
      .advance(10 - wait);
    expect(one.take('node.die')).toHaveLength(5);
    expect(one.finish()).toEqual([
      {
        'Consumed Energy': energy,
        'Remaining Energy': 0,
        'Dead Node: yes?': 1,
        'Dead Node: time': near(time),
        // As in Castalia, this is the length of the run.
        [LIFETIME]: near(10 / DAY),
      },
    ]);
  });

  test('can come at the end of the run', () => {
    expect(draining(0.1).advance(0.5).finish()).toMatchObject([{ 'Dead Node: time': near(0.5) }]);
  });

  test('leaves one more tick, as in Castalia', () => {
    expect(draining(0.1).advance(1).network.queue.peek().time).toBe(2e12);
  });

  test.each([
    [10, 0.125],
    [0, 0],
  ])('by a stop leaves a battery of %d J as it is', (energy, consumed) => {
    expect(draining(energy).advance(0.5).send(STOP).advance(5).finish()).toMatchObject([
      { 'Consumed Energy': near(consumed), 'Dead Node: time': near(0.5) },
    ]);
  });

  test('never comes to a node without a battery', () => {
    expect(draining(0).advance(5).finish()).toEqual([
      { 'Consumed Energy': 0, 'Remaining Energy': 0, [LIFETIME]: NaN },
    ]);
  });
});

// At 1.5 s, Castalia knows only of the first second of the nodes after node 0.
test.each([
  ['', (5 / 0.25) * 1.5],
  ['freshLifetime', 5 / 0.25],
])('with the fixes "%s", node 0 gives the least lifetime of any node, %d s', (fixes, seconds) => {
  const settings = [20, 8, 5, 9].map((joules, node) => `SN.node[${node}].*.initialEnergy = ${joules}`);
  const options = { fixes, positions: [[0], [0], [0], [0]], settings: settings.join('\n') };
  const outputs = managing({ baselineNodePower: 250 }, options).advance(1.5).finish();
  expect(outputs.map((each) => each[LIFETIME])).toEqual([
    near(seconds / DAY),
    undefined,
    undefined,
    undefined,
  ]);
});

test('with lifetimeEndsAtDeath, the lifetime is the time of death', () => {
  const [outputs] = draining(0.6, {}, { fixes: 'lifetimeEndsAtDeath' }).advance(10).finish();
  expect(outputs[LIFETIME]).toEqual(near(3 / DAY));
});

test('the trace tells of each settlement, and of death', () => {
  expectTrace(
    draining(0.3, { collectTraceInfo: true }).advance(5),
    /^energy consumed in the last 1s is 250$/,
    /is 250$/,
    /Out of energy/,
  );
});

test('a module can end the run, which leaves no settlement to come', () => {
  expect(draining(10).send({ type: 'run.stop' }).advance(5).ask('spentEnergy')).toBe(0);
});

test('a node without a battery has one tick, as in Castalia', () => {
  const one = draining(0);
  expect([one.network.queue.peek().time, one.advance(1).network.queue.peek()]).toEqual([1e12, undefined]);
});
