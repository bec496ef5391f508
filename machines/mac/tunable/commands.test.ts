import { describe, expect, test } from 'vitest';
import { blocked, command, CYCLING, idle } from './tunable.fixture.js';

/** With these, every setting that a command can change shows in `behaviourOf`. */
const TELLING = {
  dutyCycle: 0.5,
  beaconIntervalFraction: 0.6,
  probTx: 0.8,
  numTx: 3,
  randomTxOffset: 2,
  reTxInterval: 3,
  backoffType: 2,
  backoffBaseValue: 4,
  txAllPacketsInFreeChannel: false,
};

function behaviourOf(one) {
  return one
    .willDraw({ 0: [0.9] })
    .setChannel('busy')
    .givePacket()
    .at(20)
    .setChannel('clear')
    .doneUntil(150);
}
const told = (name, value, parameters = {}) => idle({ ...TELLING, ...parameters }).send(command(name, value));

test.each([
  ['dutyCycle', 0.25],
  ['listenInterval', 20],
  ['beaconIntervalFraction', 0],
  ['beaconIntervalFraction', 1],
  ['probTx', 0],
  ['probTx', 1],
  ['numTx', 0],
  ['numTx', 2],
  ['randomTxOffset', 0.5],
  ['reTxInterval', 0.5],
  ['backoffType', 1],
  ['backoffType', 3],
  ['backoffBaseValue', 7],
])('the command %s %d acts as the parameter does', (name, value) => {
  const behaviour = behaviourOf(told(name, value));
  expect(behaviour).toEqual(behaviourOf(idle({ ...TELLING, [name]: value })));
  expect(behaviour).not.toEqual(behaviourOf(idle(TELLING)));
});

test.each([
  ['listenInterval', -0.1],
  ['beaconIntervalFraction', -0.1],
  ['beaconIntervalFraction', 1.1],
  ['probTx', -0.1],
  ['probTx', 1.1],
  ['numTx', -1],
  ['numTx', 1.5],
  ['randomTxOffset', 0],
  ['reTxInterval', 0],
  ['backoffType', -1],
  ['backoffType', 1.5],
  ['backoffType', 4],
  ['backoffBaseValue', -0.1],
  ['macBufferSize', 0],
])('the command %s %d changes nothing', (name, value) => {
  expect(behaviourOf(told(name, value))).toEqual(behaviourOf(idle(TELLING)));
});

test.each(['listenInterval', 'backoffBaseValue'])(
  '%s 0 is taken, and stops the run when it is used',
  (name) => {
    expect(() => behaviourOf(told(name, 0))).toThrow(`${name} is 0`);
  },
);

test.each([
  ['0 is the sleep', CYCLING, { backoffType: 0 }, [30, 30]],
  ['0 is the base once the cycle is off', CYCLING, { backoffType: 0, dutyCycle: 1 }, [16, 16]],
  ['0 is refused without a cycle', { backoffType: 2 }, { backoffType: 0 }, [16, 32]],
  ['2 is refused without a base', { backoffBaseValue: 0 }, { backoffType: 2, backoffBaseValue: 4 }, [4, 4]],
  ['2 takes a base with a fraction', {}, { backoffBaseValue: 0.5, backoffType: 2 }, [0.5, 1]],
])('the window of backoffType %s', (_, parameters, commands, [first, second]) => {
  const one = idle(parameters);
  for (const [name, value] of Object.entries(commands)) one.send(command(name, value));
  const end = (first + second) / 2;
  expect(one.setChannel('busy').givePacket().timesOf('sense', end)).toEqual([0, first / 2, end]);
});

describe('the command dutyCycle', () => {
  test('starts a cycle with a listening period', () => {
    idle().at(3).send(command('dutyCycle', 0.25)).expectUntil(50, { 13: 'SLEEP', 43: 'RX' });
  });

  test('leaves the running period of a cycle alone', () => {
    const one = idle(CYCLING).at(15).send(command('dutyCycle', 0.5));
    one.expectUntil(65, { 10: 'SLEEP', 40: 'RX', 50: 'SLEEP', 60: 'RX' });
  });

  test.each([
    [1, 5, {}],
    [0, 15, { 10: 'SLEEP' }],
  ])('%d ends the cycle at %i ms, and wakes an idle node', (value, time, before) => {
    const one = idle(CYCLING).at(time).send(command('dutyCycle', value));
    one
      .expectUntil(100, { ...before, [time]: 'RX' })
      .givePacket()
      .expectUntil(200, { 100: 'RX sense data' });
  });

  test('leaves no timer of the old cycle to a new one', () => {
    const one = idle(CYCLING).at(35).send(command('dutyCycle', 1)).send(command('dutyCycle', 0.5));
    one.expectUntil(50, { 10: 'SLEEP', 35: 'RX', 45: 'SLEEP' });
  });

  test('1 does nothing to a node that is always on', () => {
    idle().send(command('dutyCycle', 1)).expectUntil(100, {});
  });

  test('starts a cycle beside an access', () => {
    blocked({ backoffBaseValue: 100 })
      .send(command('dutyCycle', 0.25))
      .expectUntil(45, { 0: 'RX sense', 10: 'SLEEP', 40: 'RX' });
  });

  test('ends a cycle during an access without waking the radio', () => {
    blocked(CYCLING)
      .at(1)
      .send(command('dutyCycle', 1))
      .expectUntil(9, { 0: 'RX sense SLEEP', 8: 'RX sense' });
  });
});
