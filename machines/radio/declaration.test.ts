import { expect, test } from 'vitest';
import { declared } from '../../src/dev/fixtures/rig.fixture.js';
import { radio } from './index.js';
import { started } from './radio.fixture.js';

test("the parameters are Castalia's", () => {
  expect(declared(radio)).toEqual([
    ['collectTraceInfo', 'bool', false],
    ['RadioParametersFile', 'file', ''],
    ['mode', 'string', ''],
    ['state', 'string', 'RX'],
    ['TxOutputPower', 'string', ''],
    ['sleepLevel', 'string', ''],
    ['carrierFreq', 'double', 2400],
    ['collisionModel', 'int', 2],
    ['CCAthreshold', 'double', -95],
    ['symbolsForRSSI', 'int', 8],
    ['carrierSenseInterruptEnabled', 'bool', false],
    ['bufferSize', 'int', 16],
    ['maxPhyFrameSize', 'int', 1024],
    ['phyFrameOverhead', 'int', 6],
  ]);
});

test.each([
  [{ RadioParametersFile: '' }, 'RadioParametersFile must name a file'],
  [{ mode: 'fast' }, 'mode: the radio has no mode "fast"'],
  [{ sleepLevel: 'nap' }, 'sleepLevel: the radio has no sleep level "nap"'],
  [{ state: 'IDLE' }, 'state'],
  [{ TxOutputPower: 'loud' }, 'TxOutputPower is "loud", which is not a power'],
  [{ TxOutputPower: '-3.3dBm' }, 'cannot transmit at -3.3 dBm\n  Choose from: 0dBm, -5dBm, 3dBm.'],
  [{ collisionModel: -1 }, 'collisionModel'],
  [{ collisionModel: 4 }, 'collisionModel'],
  [{ phyFrameOverhead: -1 }, 'phyFrameOverhead'],
])('%j is refused', (parameters, message) => {
  expect(() => started(parameters)).toThrow(message);
});
