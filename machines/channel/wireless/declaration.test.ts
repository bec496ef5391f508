import { expect, test } from 'vitest';
import { alongX, wireless } from '../channel.fixture.js';
import { declared } from '../rig.fixture.js';
import { wirelessChannel } from './index.js';

test("the parameters are Castalia's, and two for faults", () => {
  expect(declared(wirelessChannel)).toEqual([
    ['collectTraceInfo', 'bool', false],
    ['onlyStaticNodes', 'bool', true],
    ['xCellSize', 'int', 5],
    ['yCellSize', 'int', 5],
    ['zCellSize', 'int', 1],
    ['pathLossExponent', 'double', 2.4],
    ['PLd0', 'double', 55],
    ['d0', 'double', 1],
    ['sigma', 'double', 4],
    ['bidirectionalSigma', 'double', 1],
    ['pathLossMapFile', 'string', ''],
    ['temporalModelParametersFile', 'string', ''],
    ['signalDeliveryThreshold', 'double', -100],
    ['lostFrames', 'string', ''],
    ['outages', 'string', ''],
  ]);
});

test.each(['d0', 'pathLossExponent'])('%s must not be 0', (name) => {
  expect(() => wireless(alongX(0), { [name]: 0 })).toThrow(name);
});

test('a vast field is refused only if it is to be cut into cells', () => {
  const vast = (onlyStaticNodes) =>
    wireless(alongX(0), { onlyStaticNodes }, { settings: 'SN.field_* = 100000' });
  expect(() => vast(true)).not.toThrow();
  expect(() => vast(false)).toThrow('PIRENE_MAX_CELLS');
});
