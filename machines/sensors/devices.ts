import { leadingInteger, seconds, typedNumber, type Time } from 'pirene/module';
import type { Ports } from './declaration.js';

export interface DeviceModel {
  readonly type: string;
  readonly process: number;
  readonly leastGap: Time;
  readonly joulesPerSample: number;
  readonly biasDeviation: number;
  readonly noiseDeviation: number;
  readonly sensitivity: number;
  readonly resolution: number;
  readonly saturation: number;
}

export interface Device {
  readonly model: DeviceModel;
  readonly bias: number;
  sampledAt: Time;
  reading: number;
}

type Parameters = Ports['parameters'];
type List = { [Name in keyof Parameters]: Parameters[Name] extends string ? Name : never }[keyof Parameters];

/** Castalia's starting values. A device slower than once in 100,000 s answers its first request with them. */
const NEVER_SAMPLED = { sampledAt: seconds(-100_000), reading: -1 };

export function createDevices(ports: Ports): Device[] {
  return ports
    .derive(deviceModels)
    .map((model) => ({ model, bias: ports.random(0).normal(0, model.biasDeviation), ...NEVER_SAMPLED }));
}

function deviceModels(ports: Ports): DeviceModel[] {
  const count = ports.parameters.numSensingDevices;
  if (count > ports.processCount) {
    ports.refuse(
      'numSensingDevices',
      'exceeds the number of physical processes',
      'Raise SN.numPhysicalProcesses.',
    );
  }

  function items(list: List): string[] {
    const words = ports.parameters[list].match(/\S+/g) ?? [];
    const fix = 'Give one for each device, with blanks between them and a point for decimals.';
    if (words.length !== count) ports.refuse(list, `has ${words.length} items for ${count} devices`, fix);
    return words;
  }
  const item = (list: List, device: number): string => items(list)[device] as string;
  const number = (list: List, device: number): number => {
    const word = item(list, device);
    return ports.about(list, () => typedNumber(word)) ?? 0;
  };
  const nonZero = (list: List, device: number): number =>
    number(list, device) || ports.refuse(list, 'must not be 0');

  return items('pwrConsumptionPerDevice').map((_, device) => ({
    type: item('sensorTypes', device),
    process: leadingInteger(item('corrPhyProcess', device)),
    leastGap: ports.about('maxSampleRates', () => seconds(1 / nonZero('maxSampleRates', device))),
    joulesPerSample: number('pwrConsumptionPerDevice', device) / 1000,
    biasDeviation: number('devicesBias', device),
    noiseDeviation: number('devicesNoise', device),
    sensitivity: number('devicesSensitivity', device),
    resolution: nonZero('devicesResolution', device),
    saturation: number('devicesSaturation', device),
  }));
}

/** Rounding comes after the bounds, so a reading can pass them by half a step. */
export function distorted(value: number, { model, bias }: Device, noise: number): number {
  const bounded = Math.min(Math.max(value + bias + noise, model.sensitivity), model.saturation);
  return model.resolution * roundHalfToEven(bounded / model.resolution);
}

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
