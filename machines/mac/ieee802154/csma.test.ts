import { describe, expect, test } from 'vitest';
import {
  ACK_WAIT,
  air,
  beacon,
  coordinator,
  DATA,
  device,
  member,
  nextBeacon,
  SLOT,
  UNIT,
  UNSLOTTED,
} from './dialogue.fixture.js';

describe('the window', () => {
  // A back-off is 1 to 2^BE − 1 units long.
  test.each([
    [1, 1, 1],
    [2, 3, 3],
    [3, 7, 3],
    [4, 15, 3],
    [5, 31, 3],
    [6, 63, 3],
    [7, 127, 3],
    [8, 255, 3],
    [30, 1_073_741_823, 3],
  ])('of exponent %i has %i lengths, and %i with battery life extension', (macMinBE, plain, saving) => {
    const draws = (batteryLifeExtention) =>
      member({ macMinBE, batteryLifeExtention }).givePacket().takeDraws();
    expect(draws(false)).toEqual([{ stream: 1, below: plain }]);
    expect(draws(true)).toEqual([{ stream: 1, below: saving }]);
  });

  test.each([
    [{}, [31, 63, 127, 127, 127]],
    [{ macMinBE: 3, macMaxBE: 5 }, [7, 15, 31, 31, 31]],
    [{ macMinBE: 5, macMaxBE: 3 }, [31, 7, 7, 7, 7]],
    [{ batteryLifeExtention: true }, [3, 7, 15, 31, 63]],
    [{ macMaxCSMABackoffs: 0 }, [31]],
    [{ macMaxCSMABackoffs: 1 }, [31, 63]],
  ])('on a busy channel with %j goes through %j in each of two attempts', (parameters, bounds) => {
    const one = member(parameters).setChannel('busy').givePacket().at(100_000);
    expect(one.takeBounds()).toEqual([...bounds, ...bounds]);
    expect([one.takeFrames(), one.fates]).toEqual([[], ['channelBusy']]);
  });
});

describe('unslotted', () => {
  test.each([
    [{}, 0, 320],
    [{}, 30, 9920],
    [{ unitBackoffPeriod: 7 }, 2, 336],
    [{ phyBitsPerSymbol: 8 }, 2, 1920],
    [{ phyDataRate: 1024, phyBitsPerSymbol: 2 }, 1, 78.125],
  ])('with %j a draw of %i waits %d µs, senses once and sends', (parameters, draw, wait) => {
    const one = beacon(device({ ...UNSLOTTED, ...parameters }).willDraw(0, draw)).callNow(0);
    expect(one.until('associationRequest').time).toBe(wait);
    expect(one.takeSensings()).toEqual([wait]);
  });

  test('a busy channel brings a new back-off, and one clear answer is enough after it', () => {
    const one = member(UNSLOTTED).at(1000).willDraw(0, 4).setChannel('busy').givePacket();
    one.at(1400).setChannel('clear').until('data');
    expect(one.takeSensings()).toEqual([1000 + UNIT, 1000 + 6 * UNIT]);
  });

  test.each([
    [{}, 128],
    [{ phyDelayForValidCS: 0.5 }, 500],
  ])('with %j a radio that cannot tell yet is asked again after %i µs', (parameters, delay) => {
    const one = member({ ...UNSLOTTED, ...parameters })
      .at(1000)
      .setChannel('notValidYet')
      .givePacket();
    one.at(1400).setChannel('clear').until('data');
    expect([one.takeSensings(), one.takeBounds()]).toEqual([[1320, 1320 + delay], [31]]);
  });

  test('a radio that is not listening is turned on, and the frame waits for the next beacon', () => {
    const one = member(UNSLOTTED).at(1000).setChannel('notValid').givePacket();
    expect(
      one
        .at(1400)
        .setChannel('clear')
        .at(15 * SLOT)
        .takeLog(),
    ).toEqual([[1320, 'RX']]);
    expect(nextBeacon(one).until('data').time).toBe(air(12) + UNIT);
  });
});

describe('slotted', () => {
  test.each([
    [3000, 0, 11],
    [3199, 0, 11],
    [3201, 0, 12],
    [3000, 30, 41],
  ])('from %i µs a draw of %i senses at unit %i and the next, and then sends', (start, draw, units) => {
    const one = member().at(start).willDraw(draw).givePacket().until('data');
    expect(one.takeSensings()).toEqual([units * UNIT, (units + 1) * UNIT]);
    expect(one.time).toBe((units + 1) * UNIT);
  });

  test('two clear answers must come in a row', () => {
    const one = member().at(3000).willDraw(0, 2).givePacket();
    one
      .at(11.5 * UNIT)
      .setChannel('busy')
      .at(12.5 * UNIT)
      .setChannel('clear')
      .until('data');
    expect(one.takeSensings()).toEqual([11, 12, 15, 16].map((units) => units * UNIT));
  });

  test.each([
    [{}, 20],
    [{ phyDelayRx2Tx: 0.1 }, 100],
  ])("with %j a coordinator's units count from %i µs after it hands over the beacon", (parameters, turn) => {
    expect(coordinator(parameters).at(3000).givePacket().until('data').time).toBe(12 * UNIT + turn);
  });

  test('a coordinator does not contend during its beacon', () => {
    const one = coordinator(UNSLOTTED).givePacket().until('data');
    expect(one.takeSensings()).toEqual([air(12) + UNIT]);
  });
});

describe('the end of the contention access period', () => {
  const END = 16 * SLOT;

  test.each([
    ['unicast', 0, DATA + ACK_WAIT],
    ['broadcast', -1, DATA],
  ])('a %s frame to %i is sent only if %i µs are left', (_, destination, need) => {
    const sentAt = (time) =>
      member(UNSLOTTED)
        .at(time - UNIT)
        .givePacket(destination)
        .at(time)
        .takeTimes('data');
    expect([sentAt(END - need), sentAt(END - need + 0.001)]).toEqual([[END - need], []]);
  });

  test("a coordinator's frames keep out of the slots that it has granted", () => {
    const sentAt = (time) => {
      const one = coordinator(UNSLOTTED)
        .hear('frame.gtsRequest', { header: { slots: 3 } })
        .forget();
      return one
        .until('beacon')
        .callNow(0)
        .at(time - UNIT)
        .givePacket(-1)
        .at(time)
        .take('data').length;
    };
    const last = 20 + 13 * SLOT - DATA;
    expect([sentAt(last - 1), sentAt(last + 1)]).toEqual([1, 0]);
  });

  test('a frame that did not fit has all its attempts in the next superframe', () => {
    const one = member(UNSLOTTED)
      .at(END - 1000)
      .givePacket();
    expect(nextBeacon(one).at(END).take('data')).toHaveLength(2);
  });

  test('sleep ends a back-off', () => {
    const one = member()
      .at(END - 100)
      .givePacket()
      .at(2 * END);
    expect([one.takeSensings(), one.takeLog()]).toEqual([[], [[END, 'SLEEP']]]);
  });

  test('a packet that comes during sleep starts none', () => {
    const one = member(UNSLOTTED)
      .at(END + 1)
      .givePacket()
      .at(2 * END);
    expect(one.takeBounds()).toEqual([]);
    expect(nextBeacon(one).until('data').time).toBe(air(12) + UNIT);
  });
});
