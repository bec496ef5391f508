import { expect, test } from 'vitest';
import { begin, command, end, fates, overlap, settled, started } from './radio.fixture.js';

const breakdown = (label, count = 1) => [{ [`RX pkt breakdown: ${label}`]: count }];

test('a frame reaches the MAC 10 µs after its end, with its RSSI and LQI', () => {
  expect(overlap(settled(), [-70]).take('frame.data')).toMatchObject([
    { frame: { source: 0 }, time: 5_010_000_000, rssi: -70, lqi: 30 },
  ]);
});

test.each([
  [-95, 'PSK', 0, 'Received with NO interference'],
  [-95, 'PSK', 0.5, 'Failed with NO interference'],
  [-95.01, 'PSK', 0, 'Failed, below sensitivity'],
  [-95.01, 'FSK', 0, 'Failed, below sensitivity'],
  [-60, 'FSK', 0, 'Failed, wrong modulation'],
])(
  'a lone signal of %d dBm in %s, with the draw %d, is counted as "%s"',
  (power, modulation, draw, label) => {
    const one = overlap(settled({}, { draws: { 0: [draw] } }), [power], { modulation });
    expect(one.finish()).toEqual(breakdown(label));
  },
);

test('a strong frame is received in the middle of a weak one', () => {
  expect(overlap(settled(), [-90, -60]).finish()).toEqual([
    { 'RX pkt breakdown: Received despite interference': 1, 'RX pkt breakdown: Failed with interference': 1 },
  ]);
});

test.each(['RX', 'SLEEP'])('in %s, a signal on another carrier is not counted', (state) => {
  expect(overlap(settled({ state }), [-60], { carrier: 2400.1 }).finish()).toEqual([{}]);
});

test('a sleeping radio counts every signal once, however weak', () => {
  const one = overlap(settled({ state: 'SLEEP' }), [-60, -120]);
  expect(one.finish()).toEqual(breakdown('Failed, non RX state', 2));
});

test.each([
  ['it ends outside RX', ['SLEEP']],
  ['the radio leaves RX for a moment', ['SLEEP', 'RX']],
])('a frame is lost if %s', (_, states) => {
  const one = settled().send(begin(0, -60)).send(begin(1, -120));
  for (const state of states) one.send(command(state));
  expect(fates(one.send(end(0)).send(end(1)))).toEqual(['notListening', 'tooWeak']);
});

test('a signal that began during sleep interferes after waking, unless it has ended', () => {
  const one = settled({ state: 'SLEEP' }).send(begin(1, -70)).send(begin(2, -80)).send(end(1));
  overlap(one.send(command('RX')).advance(0.002), [-60]);
  expect(one.take('frame.data')).toMatchObject([{ lqi: 20 }]);
});

test('the power of those still on the air is added from the newest to the oldest', () => {
  const one = settled({ state: 'SLEEP' }).send(begin(1, -91)).send(begin(2, -99));
  expect(one.send(command('RX')).advance(0.002).ask('readRssi')).toBe(-89.5);
});

test('a signal that began before the node started stays unknown', () => {
  const one = started({}, { settings: 'SN.node[*].startupOffset = 1' }).send(begin(0, -60));
  expect(one.advance(2).send(end(0)).finish()).toEqual([{}]);
});

test('retuning forgets the signals on the air, even on the same carrier', () => {
  const one = settled().send(begin(0, -60));
  expect(fates(one.send(command('carrier', { megahertz: 2400 })).send(end(0)))).toEqual([]);
});

test('a dead radio hears nothing', () => {
  expect(fates(overlap(settled().send({ type: 'node.die' }), [-60]))).toEqual([]);
});
