import { describe, expect, test } from 'vitest';
import { begin, command, end, fates, settled, waking } from './radio.fixture.js';

const OTHER = { carrier: 2480 };
const NOISE = -100;
const hop = (megahertz = OTHER.carrier) => command('carrier', { megahertz });

describe('with followCarrier', () => {
  const hopper = (parameters = {}) => settled(parameters, { fixes: 'followCarrier' });

  test("a hop loses the frame under way, and has the new carrier's power at once", () => {
    const one = hopper()
      .send(begin(0, -60))
      .send(begin(1, -80, OTHER))
      .advance(0.001)
      .send(hop());
    expect(one.ask('readRssi')).toBeCloseTo(-80);
    expect(fates(one)).toEqual(['notListening']);
  });

  test('a frame under way on the new carrier is power until it ends, and is not received', () => {
    const one = hopper()
      .send(begin(0, -60, OTHER))
      .advance(0.001)
      .send(hop())
      .advance(0.001);
    expect(one.ask('assessChannel')).toBe('busy');
    one.send(end(0)).advance(0.001);
    expect(one.ask('readRssi')).toBeCloseTo(NOISE);
    expect(one.take('frame.data')).toEqual([]);
  });

  test.each([
    ['new', OTHER, 'interference'],
    ['old', {}, 'received'],
  ])('a strong signal under way on the %s carrier decides the fate of a weak frame', (_, carrier, fate) => {
    const one = hopper()
      .send(begin(0, -60, carrier))
      .send(hop())
      .send(begin(1, -80, OTHER));
    expect(fates(one.advance(0.004).send(end(1))).at(-1)).toBe(fate);
  });

  test('a hop back finds what is still on the first carrier, and not what has ended', () => {
    const one = hopper().send(begin(0, -60)).send(begin(1, -80)).send(hop()).send(end(0)).send(hop(2400));
    expect(one.ask('readRssi')).toBeCloseTo(-80);
  });

  test('a signal that has just ended on the old carrier is not in the average', () => {
    const one = hopper().send(begin(0, -60)).advance(0.001).send(end(0));
    expect(one.ask('assessChannel')).toBe('busy');
    expect(one.send(hop()).ask('readRssi')).toBeCloseTo(NOISE);
  });

  test('a hop in sleep finds the signal on waking', () => {
    const one = hopper({ state: 'SLEEP' })
      .send(begin(0, -70, OTHER))
      .send(hop())
      .send(command('RX'));
    expect(one.advance(0.002).ask('readRssi')).toBeCloseTo(-70);
  });

  test('a command for the present carrier spoils nothing', () => {
    expect(fates(hopper().send(begin(0, -60)).send(hop(2400)).advance(0.004).send(end(0)))).toEqual([
      'received',
    ]);
  });
});

test('a hop between quiet carriers meets no defect, whatever is on a third', () => {
  const one = settled()
    .send(begin(0, -60, { carrier: 2440 }))
    .send(hop());
  expect([...one.network.defectsMet]).toEqual([]);
});

test('with earlyInterrupts, a signal on top of one that is under way raises none', () => {
  const one = waking('earlyInterrupts');
  one.send(begin(0, -60)).advance(0.00105).send(begin(1, -60));
  expect(one.ask('assessChannel')).toBe('notValidYet');
  expect(one.advance(0.001).take('notice.carrierSensed')).toEqual([]);
});
