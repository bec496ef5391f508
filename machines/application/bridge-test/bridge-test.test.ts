import { describe, expect, test } from 'vitest';
import { reading, received } from '../application.fixture.js';
import { dialogue } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { bridgeTest } from './index.js';

const sensor = (parameters) => dialogue(bridgeTest, { parameters });
const sink = (parameters) => sensor({ isSink: true, ...parameters });
const report = (origin, sequenceNumber) =>
  received(bridgeTest, { extra: 'report', data: origin, sequenceNumber });
const update = (version, sequenceNumber) =>
  received(bridgeTest, { extra: 'update', data: version, sequenceNumber });
const after = (one, events) => events.reduce((same, event) => same.send(event), one);

describe('a sensor node', () => {
  test.each([100, 2.5])('samples every %d ms', (sampleInterval) => {
    sensor({ sampleInterval }).expectUntil(2.5 * sampleInterval, {
      [sampleInterval]: 'request',
      [2 * sampleInterval]: 'request',
    });
  });

  test.each([
    [12, 128, 10],
    [16, 64, 4],
    [50, 40, 1],
  ])(
    'reports samples of %i bytes, in at most %i, %i at a time',
    (sampleSize, maxPayloadPacketSize, samples) => {
      const one = sensor({ sampleSize, maxPayloadPacketSize, reportDestination: 'SINK' });
      const common = { extra: 'report', destination: 'SINK', data: 1, bytes: samples * sampleSize + 8 };
      expect(after(one, Array(3 * samples - 1).fill(reading(20))).packets).toMatchObject([
        { ...common, sequenceNumber: 1 },
        { ...common, sequenceNumber: 2 },
      ]);
    },
  );

  test.each([
    [10, 9.99, 0],
    [10, 10, 1],
    [10.9, 10, 1],
    [20, 19, 0],
  ])('with the threshold %d, a reading of %d makes %i reports', (reportTreshold, value, reports) => {
    expect(sensor({ reportTreshold, sampleSize: 128 }).send(reading(value)).packets).toHaveLength(reports);
  });

  test.each([
    ['report', report, '6'],
    ['update', update, '-1'],
  ])('passes each %s on once, with a further header', (extra, packet, destination) => {
    const one = after(sensor({ reportDestination: '6' }), [
      packet(4, 1),
      packet(4, 1),
      packet(5, 1),
      packet(4, 2),
      packet(4, 1),
    ]);
    const common = { extra, destination, bytes: 40 + 8 };
    expect(one.packets).toMatchObject([
      { ...common, data: 4, sequenceNumber: 1 },
      { ...common, data: 5, sequenceNumber: 1 },
      { ...common, data: 4, sequenceNumber: 2 },
    ]);
  });

  test('tells apart all the numbers of a long series', () => {
    const series = Array.from({ length: 70 }, (_, k) => report(4, k + 1));
    expect(after(sensor(), [...series, ...series]).packets).toHaveLength(70);
  });

  test('ignores a packet that is neither', () => {
    sensor().send(received(bridgeTest)).expectUntil(1, {});
  });

  test('sums over the versions the parts heard, and those missing before the highest', () => {
    const one = after(sensor(), [update(1, 5), update(1, 2), update(1, 2), update(2, 2), report(4, 9)]);
    expect(one.finish()).toEqual({ 'Reprogram reception': { Success: 2 + 1, Fail: 3 + 1 } });
  });
});

describe('a sink', () => {
  test.each([
    // It stops one part short, but always sends the first.
    [{ reprogramPayload: 512 }, [1000, 1500, 2000]],
    [{ reprogramPayload: 513, reprogramPacketDelay: 20 }, [1000, 1020, 1040, 1060]],
    [{ reprogramPayload: 512, maxPayloadPacketSize: 200 }, [1000, 1500]],
    [{ reprogramPayload: 1, reprogramInterval: 3 }, [1000, 4000, 7000]],
  ])('with %j sends parts at %j, and never samples', (parameters, times) => {
    sink(parameters).expectUntil(8000, Object.fromEntries(times.map((time) => [time, 'packet'])));
  });

  test('cuts a version short for the next', () => {
    const one = sink({ reprogramInterval: 1, reprogramPacketDelay: 600, maxPayloadPacketSize: 50 });
    expect(one.timesOf('packet', 2900)).toEqual([1000, 1600, 2000, 2600]);
    const part = (data, sequenceNumber) => ({
      extra: 'update',
      destination: '-1',
      bytes: 58,
      data,
      sequenceNumber,
    });
    expect(one.packets).toMatchObject([part(1, 1), part(1, 2), part(2, 1), part(2, 2)]);
  });

  test('counts by origin the reports heard and those missing, and passes nothing on', () => {
    const one = after(sink(), [report(4, 5), report(4, 2), report(4, 2), report(6, 1), update(1, 1)]);
    expect(one.expectUntil(1, {}).finish()).toEqual({
      'Report reception': { '4 Success': 2, '4 Fail': 3, '6 Success': 1, '6 Fail': 0 },
    });
  });
});
