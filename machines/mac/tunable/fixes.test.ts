import { expect } from 'vitest';
import { bench } from '../../../src/api/testing/bench.js';
import { countSent, EXACT_WORLD, framesOf, testFixes } from '../../../src/dev/fixtures/fixes.fixture.js';
import { simulate } from '../../../src/dev/fixtures/simulate.fixture.js';
import { tunableMac } from './index.js';

const BEACON_SECONDS = 0.004192;
const mac = (parameters, fixes) => bench(tunableMac, { parameters, fixes });
const announced = (fixes, dutyCycle = 0.1) => mac({ dutyCycle }, fixes).hear('frame.beacon');
const setDutyCycle = (one, value) => one.send({ type: 'macCommand.dutyCycle', value });

testFixes(tunableMac.fixes, {
  keepPacketsWhileWaiting: {
    observe: (fixes) => announced(fixes).givePacket().advanceUntil('idle').fates,
    byDefault: ['discarded'],
    fixed: ['sent'],
  },
  stayForBurst: {
    observe: (fixes) => announced(fixes).hear('frame.data').advance(0.004).module.isIn('sleeping'),
    byDefault: true,
    fixed: false,
  },
  waitOutLongFrames: {
    observe: (fixes) => announced(fixes, 0.9).advanceUntil('idle').now,
    byDefault: expect.closeTo(0.01 / 9, 9),
    fixed: expect.toSatisfy((waited) => waited > ((1024 + 6) * 8) / 250_000),
  },
  filterCopies: {
    observe: (fixes) => countSent(mac({}, fixes).hear('frame.data').hear('frame.data'), 'packet.data'),
    byDefault: 2,
    fixed: 1,
  },
  wakeForLateBeacon: {
    // The first beacon ends 5 µs before node 0 goes to sleep, and its radio takes 10 µs to hand it over.
    async observe(fixes) {
      const settings = `${EXACT_WORLD}SN.node[*].Communication.MACProtocolName = "TunableMAC"
SN.node[*].Communication.MAC.dutyCycle = 0.1
SN.node[*].ApplicationName = "ScriptedTraffic"
SN.node[1].Application.script = "0.005793 send 0"\n`;
      return (await simulate(settings, { fixes })).output('node[0].Application', 'Packets received', {
        index: 1,
      });
    },
    byDefault: undefined,
    fixed: 1,
  },
  longerTrain: {
    observe: (fixes) =>
      framesOf(mac({ dutyCycle: 0.1 }, fixes).givePacket().advanceUntil('idle')).indexOf('data'),
    byDefault: Math.ceil(0.09 / BEACON_SECONDS),
    fixed: Math.ceil(0.09 / BEACON_SECONDS) + 2,
  },
  keepPace: {
    observe: (fixes) =>
      mac({ dutyCycle: 0.1 }, fixes).givePacket().advanceUntil('burst').now / BEACON_SECONDS,
    byDefault: expect.closeTo(0.98 * 22),
    fixed: expect.closeTo(22),
  },
  dutyCommandsWait: {
    observe(fixes) {
      const contending = (dutyCycle) => {
        const one = mac({ dutyCycle }, fixes).setChannel('busy').givePacket();
        one.takeSent();
        return one;
      };
      return {
        cyclesInAccess: setDutyCycle(contending(1), 0.5).module.isIn('listening'),
        wakings: countSent(setDutyCycle(contending(0.5), 1), 'radioCommand.RX'),
      };
    },
    byDefault: { cyclesInAccess: true, wakings: 0 },
    fixed: { cyclesInAccess: false, wakings: 1 },
  },
  spaceEveryCopy: {
    observe: (fixes) => ({
      inTenMilliseconds: framesOf(mac({ numTx: 3, reTxInterval: 50 }, fixes).givePacket().advance(0.01))
        .length,
      share:
        framesOf(mac({ numTx: 1000, probTx: 0.5 }, fixes).givePacket().advanceUntil('idle')).length / 1000,
    }),
    byDefault: { inTenMilliseconds: 3, share: expect.closeTo(1, 1) },
    fixed: { inTenMilliseconds: 1, share: expect.closeTo(0.5, 1) },
  },
  sleepBackoff: {
    // A back-off is on average half its window.
    observe(fixes) {
      const one = mac({ dutyCycle: 0.1, backoffType: 0 }, fixes).setChannel('busy').givePacket().advance(60);
      return (2 * 60) / countSent(one, 'radioCommand.SLEEP');
    },
    byDefault: expect.closeTo(0.016, 2),
    fixed: expect.closeTo(0.09, 2),
  },
});
