import { describe, expect, test } from 'vitest';
import { declared, deviations, near, rig, expectTrace } from '../../src/dev/fixtures/rig.fixture.js';
import { sensorManager } from './index.js';

const FAULTLESS = { devicesBias: '0', devicesNoise: '0' };
const sensing = (parameters, options) => rig(sensorManager, { parameters, ...options });
const request = (sensor = 0) => ({ type: 'sensor.request', sensor });

/** Asks for a reading. If the process is sampled, it has this value. */
function read(one, value, sensor = 0) {
  for (const sample of one.send(request(sensor)).take('process.sample'))
    one.send({ type: 'process.value', sensor: sample.sensor, value });
  const [reading] = one.take('sensor.reading');
  return reading.value;
}

test("the parameters are Castalia's", () => {
  expect(declared(sensorManager)).toEqual([
    ['collectTraceInfo', 'bool', false],
    ['numSensingDevices', 'int', 1],
    ['pwrConsumptionPerDevice', 'string', '0.5'],
    ['sensorTypes', 'string', 'Temperature'],
    ['corrPhyProcess', 'string', '0'],
    ['maxSampleRates', 'string', '10'],
    ['devicesBias', 'string', '0.1'],
    ['devicesDrift', 'string', '', 'unused'],
    ['devicesNoise', 'string', '0.1'],
    ['devicesHysterisis', 'string', '', 'unused'],
    ['devicesSensitivity', 'string', '0'],
    ['devicesResolution', 'string', '0.001'],
    ['devicesSaturation', 'string', '1000'],
  ]);
});

test('the bias is drawn once, and the noise for each sample from another stream', () => {
  const draws = { 0: deviations(1.5), 1: [1, -2].flatMap(deviations) };
  const one = sensing({ devicesBias: '2', devicesNoise: '0.25' }, { draws });
  expect([read(one, 20), read(one.advance(1), 30)]).toEqual([near(20 + 3 + 0.25), near(30 + 3 - 0.5)]);
});

test.each([
  [{ devicesSensitivity: '5' }, [4, 5, 6], [5, 5, 6]],
  [{ devicesSaturation: '50' }, [49, 51], [49, 50]],
  [{ devicesSensitivity: '60', devicesSaturation: '50' }, [0, 55, 70], [50, 50, 50]],
  [{ devicesResolution: '0.5' }, [1.2, 1.3, 1.6, 2.2], [1, 1.5, 1.5, 2]],
  [{ devicesResolution: '2', devicesSensitivity: '-9' }, [3, 5, 7, -3, -5], [4, 4, 8, -4, -4]],
  [{ devicesResolution: '4', devicesSaturation: '11' }, [100], [12]],
  [{ devicesSensitivity: 'none' }, [-3], [0]],
])('with %j, the values %j are read as %j', (parameters, values, readings) => {
  const one = sensing({ ...FAULTLESS, ...parameters });
  expect(values.map((value) => read(one.advance(1), value))).toEqual(readings.map((each) => near(each)));
});

describe('the sample rate', () => {
  test('makes a request that comes too soon get the last reading', () => {
    const one = sensing({ ...FAULTLESS, maxSampleRates: '4' });
    const waits = [0, 0.249, 0.001, 0.249];
    expect(waits.map((wait, at) => read(one.advance(wait), 10 + at))).toEqual([10, 10, 12, 12]);
  });

  test.each([
    ['0.0000101', 7],
    ['0.0000099', -1],
  ])('of %s gives the first reading %d, as in Castalia', (maxSampleRates, reading) => {
    expect(read(sensing({ ...FAULTLESS, maxSampleRates }), 7)).toBe(reading);
  });
});

describe('a second device', () => {
  const TWO = {
    numSensingDevices: 2,
    pwrConsumptionPerDevice: '1 2',
    sensorTypes: 'Heat Light',
    corrPhyProcess: '0 1',
    maxSampleRates: '1 1',
    devicesBias: '0 0',
    devicesNoise: '0 0',
    devicesSensitivity: '0 0',
    devicesResolution: '1 10',
    devicesSaturation: '99 99',
  };
  const options = { settings: 'SN.numPhysicalProcesses = 2', positions: [[3, 4, 5]] };

  test('has its own model and its own last reading', () => {
    const one = sensing(TWO, options);
    expect([read(one, 12, 0), read(one, 27, 1), read(one, 50, 0)]).toEqual([12, 30, 12]);
    expect(one.send(request(1)).take('sensor.reading')).toMatchObject([{ sensor: 1, sensorType: 'Light' }]);
  });

  test("samples its own process, at the node's position", () => {
    const one = sensing({ ...TWO, corrPhyProcess: '2 1' }, options).send(request(1));
    expect(one.take('process.sample')).toMatchObject([{ sensor: 1, position: { x: 3, y: 4, z: 5 } }]);
    expect(() => one.send(request(0))).toThrow('there is no physical process 2');
  });

  test('with chargeForSamples costs its own millijoules', () => {
    const one = sensing(TWO, { ...options, fixes: 'chargeForSamples' }).send(request(1));
    expect(one.take('battery.spend')).toMatchObject([{ joules: 0.002 }]);
    expect(sensing(TWO, options).send(request(1)).take('battery.spend')).toEqual([]);
  });
});

test.each([
  [{ numSensingDevices: 2 }, 'numSensingDevices exceeds the number of physical processes'],
  [{ devicesNoise: '1 2' }, 'devicesNoise has 2 items for 1 devices'],
  [{ sensorTypes: '' }, 'sensorTypes has 0 items for 1 devices'],
  [{ devicesBias: '0,5' }, 'decimal comma'],
  [{ maxSampleRates: '0' }, 'maxSampleRates must not be 0'],
  [{ devicesResolution: '0' }, 'devicesResolution must not be 0'],
])('%j is refused', (parameters, message) => {
  expect(() => sensing(parameters)).toThrow(message);
});

test('a request for a sensor that the node lacks is refused', () => {
  expect(() => sensing().send(request(1))).toThrow('the node has no sensor 1');
});

test('a node may have no sensors', () => {
  const one = sensing({ numSensingDevices: 0, pwrConsumptionPerDevice: '' });
  expect(() => one.send(request(0))).toThrow('the node has no sensor 0');
});

test('the trace tells of each reading', () => {
  const one = sensing({ ...FAULTLESS, collectTraceInfo: true });
  read(one, 21);
  expectTrace(one, /Temperature reads 21/);
});
