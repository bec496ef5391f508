import { framesOf, testFixes } from '../../../src/dev/fixtures/fixes.fixture.js';
import { ack, associated, beacon, INTERVAL, mac } from './dialogue.fixture.js';
import { staticGts802154 } from './index.js';

const atNextBeacon = (one) => beacon(one.advanceUntil('beaconWatch.listening'));

testFixes(staticGts802154.fixes, {
  requestsOnlyInCap: {
    // The CAP ends within one unit of the beacon.
    observe: (fixes) => framesOf(beacon(mac({}, fixes), [], { frameOrder: 0, capSlots: 1 }).advance(0.1)),
    byDefault: ['associationRequest'],
    fixed: [],
  },
  acceptSlotRefusal: {
    observe(fixes) {
      const one = associated({ requestGTS: 2 }, fixes).givePacket().advanceUntil('awaitingAck');
      return framesOf(ack(one, { slotsGranted: 0 }).advanceUntil('awaitingAck'));
    },
    byDefault: ['gtsRequest', 'gtsRequest'],
    fixed: ['gtsRequest', 'data'],
  },
  coordinatorNeedsNoSlots: {
    observe: (fixes) =>
      mac({ isFFD: true, isPANCoordinator: true, requestGTS: 2 }, fixes)
        .givePacket(-1)
        .givePacket(-1)
        .advance(5).fates,
    byDefault: ['sent'],
    fixed: ['sent', 'sent'],
  },
  fitTestForAll: {
    // It has only just joined, and so stays awake beyond the active quarter of the interval.
    observe(fixes) {
      const one = associated({}, fixes, [{ owner: 1, start: 15, length: 2 }]).advance(INTERVAL / 2);
      return framesOf(one.givePacket(-1).advance(0.1));
    },
    byDefault: ['data'],
    fixed: [],
  },
  countEveryDrop: {
    observe(fixes) {
      const one = associated({}, fixes).advanceUntil('asleep').givePacket().advanceUntil('searching');
      return [
        one.fates,
        one.module.counted('Packet breakdown'),
        one.module.counted('Packet breakdown', 'Failed, no PAN'),
      ];
    },
    byDefault: [['notConnected'], 0, 0],
    fixed: [['notConnected'], 1, 1],
  },
  ignoreLateAcks: {
    observe: (fixes) =>
      ack(associated({}, fixes).givePacket().advanceUntil('awaitingAck').advanceUntil('backingOff')).fates,
    byDefault: ['acknowledged'],
    fixed: [],
  },
  forgetSlotsWithPan: {
    // This CAP is longer than what the device takes for the whole interval.
    observe(fixes) {
      const one = beacon(associated({ maxLostBeacons: 1 }, fixes), [], { beaconOrder: 4, capSlots: 32 });
      return one.advance(10).states.find((state) => state.includes('phase'));
    },
    byDefault: 'role.device.phase.asleep',
    fixed: 'role.device.phase.searching',
  },
  dropStaleFrames: {
    observe(fixes) {
      const one = associated({ gtsOnly: true }, fixes).givePacket();
      return Array.from({ length: 20 }, () => atNextBeacon(one).fates.length).indexOf(1) + 1 || 'never';
    },
    byDefault: 'never',
    fixed: 8,
  },
  randomBackoffs: {
    observe(fixes) {
      const one = associated({ macMinBE: 1, enableSlottedCSMA: false }, fixes);
      const units = Array.from({ length: 30 }, () => {
        const start = one.advance(0.002).now;
        return Math.round((one.givePacket(-1).advanceUntil('paused').now - start) / 0.00032);
      });
      return [...new Set(units)].sort();
    },
    byDefault: [1],
    fixed: [1, 2, 3],
  },
  retriesAfterFirst: {
    observe: (fixes) =>
      framesOf(associated({ macMaxFrameRetries: 2 }, fixes).givePacket().advanceUntil('empty')).length,
    byDefault: 2,
    fixed: 3,
  },
});
