import { expect, test } from 'vitest';
import { bench } from '../../../src/api/testing/bench.js';
import { tunableMac } from './index.js';

const mac = (parameters = {}, fixes = '') => bench(tunableMac, { parameters, fixes });
const types = (frames) => frames.map(({ type }) => type.slice('frame.'.length));

test('on a clear channel a packet goes out at once, numTx times', () => {
  const one = mac({ numTx: 3 }).givePacket().advanceUntil('idle');
  expect([types(one.takeFrames()), one.fates]).toEqual([['data', 'data', 'data'], ['sent']]);
});

test('on a busy channel it backs off, and sends once that is clear', () => {
  const one = mac().setChannel('busy').givePacket().advance(1);
  expect([one.module.isIn('backingOff'), one.takeFrames()]).toEqual([true, []]);
  expect(types(one.setChannel('clear').advanceUntil('idle').takeFrames())).toEqual(['data']);
});

test('with a duty cycle, a train as long as the sleep comes first', () => {
  const frames = mac({ dutyCycle: 0.1 }).givePacket().advanceUntil('idle').takeFrames();
  expect(types(frames)).toEqual([...Array(Math.ceil(90 / 4.192)).fill('beacon'), 'data']);
});

test('a beacon keeps the node awake until the data has come', () => {
  const one = mac({ dutyCycle: 0.1 }).hear('frame.beacon').advance(0.05);
  expect(one.states).toEqual(['delivery', 'access.awaitingData', 'schedule.cycling.suspended']);
  expect(one.hear('frame.data').states).toEqual(['delivery', 'access.idle', 'schedule.cycling.sleeping']);
});

test('commands switch the duty cycle on and off, and refuse bad values', () => {
  const one = mac()
    .send({ type: 'macCommand.dutyCycle', value: 0.5 })
    .send({ type: 'macCommand.listenInterval', value: 40 });
  expect(one.advanceUntil('sleeping').advanceUntil('listening').now).toBeCloseTo(0.05);
  expect(one.send({ type: 'macCommand.probTx', value: 2 }).context.tuning.probTx).toBe(1);
  expect(one.send({ type: 'macCommand.dutyCycle', value: 1 }).module.isIn('alwaysOn')).toBe(true);
});

test('a full buffer refuses a packet, and says so', () => {
  const one = mac({ macBufferSize: 1 }).setChannel('busy').givePacket().givePacket();
  expect(one.fates).toEqual(['bufferFull']);
  expect(one.takeSent()).toContainEqual({ type: 'notice.macBufferFull' });
});
