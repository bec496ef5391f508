import { shared, type Declaration, type SensorPorts } from 'pirene/module';

function perDevice(fallback: string, meaning: string): { type: 'string'; default: string; meaning: string } {
  return { type: 'string', default: fallback, meaning: `For each device, ${meaning}.` };
}

export const declaration = {
  name: 'SensorManager',
  summary:
    "Samples a physical process at the node's position, and distorts the value as a real sensor would.",
  parameters: {
    collectTraceInfo: shared.collectTraceInfo(),
    numSensingDevices: {
      type: 'int',
      default: 1,
      valid: { atLeast: 0 },
      meaning: 'How many items each list below has. Blanks separate them.',
    },
    pwrConsumptionPerDevice: perDevice(
      '0.5',
      'the energy of a sample in mJ, charged only with the fix chargeForSamples',
    ),
    sensorTypes: perDevice('Temperature', 'a name, which its readings carry'),
    corrPhyProcess: perDevice('0', 'the number of the physical process that it samples'),
    maxSampleRates: perDevice(
      '10',
      'the most samples a second. A faster request gets the last reading again',
    ),
    devicesBias: perDevice('0.1', 'the standard deviation of its fixed error'),
    devicesDrift: { ...perDevice('', 'its drift, which is not modelled'), noEffect: true },
    devicesNoise: perDevice('0.1', 'the standard deviation of the error of each sample'),
    devicesHysterisis: { ...perDevice('', 'its hysteresis, which is not modelled'), noEffect: true },
    devicesSensitivity: perDevice('0', 'the least reading'),
    devicesResolution: perDevice('0.001', 'the step of its readings'),
    devicesSaturation: perDevice('1000', 'the greatest reading'),
  },
  fixes: {
    chargeForSamples: {
      group: 'manual',
      defect: 'Sensing uses no energy.',
      correction: 'Each fresh sample costs pwrConsumptionPerDevice mJ.',
    },
  },
} as const satisfies Declaration;

export type Ports = SensorPorts<typeof declaration>;
