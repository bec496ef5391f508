import { expect, test } from 'vitest';
import { begin, command, fates, frameOf, overlap, settled } from './radio.fixture.js';

test('another carrier hears only its own signals', () => {
  const one = settled().send(command('carrier', { megahertz: 2410 }));
  expect(fates(overlap(one, [-60]))).toEqual([]);
  expect(fates(overlap(one, [-60], { carrier: 2410 }))).toEqual(['received']);
});

test('another mode loses frames of the old modulation', () => {
  const one = settled().send(command('mode', { name: 'ideal' }));
  expect(fates(overlap(one, [-60]))).toEqual(['wrongModulation']);
});

test('the output power must be one of the levels', () => {
  const one = settled().send(command('txOutput', { dBm: -5 }));
  one.send(frameOf(20)).send(command('TX')).advance(0.01);
  expect(one.take('transmission.begin')).toMatchObject([{ transmission: { power: -5 } }]);
  expect(() => one.send(command('txOutput', { dBm: -4 }))).toThrow('Choose from: 0dBm, -5dBm, 3dBm');
});

test.each([
  [-95, 1],
  [-50, 0],
])('with interrupts and a threshold of %i dBm, a signal gives %i', (dBm, count) => {
  const one = settled().send(command('interruptsOn')).send(command('ccaThreshold', { dBm }));
  expect(one.send(begin(0, -60)).advance(0.001).take('notice.carrierSensed')).toHaveLength(count);
});
