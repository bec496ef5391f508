// Networks in which every kind of module varies.
import fc from 'fast-check';
import type { Suite } from '../../../monitor/suite.js';
import type { Trials } from '../../../monitor/trials.js';
import type { Kind } from '../../../simulator/module/definition.js';
import { macOf, within, type Scenario, type Settings } from '../../scenario.js';
import { anyOf, optional, someOf, steps } from './arbitraries.js';
import { macsFor, settingsFor } from './module-settings.js';

const FIELD = 90;

const channel = someOf({
  sigma: steps(0, 6, 1),
  temporalModelParametersFile: fc.constant('../Parameters/WirelessChannel/Body/fading.txt'),
});

const NODE = {
  place: fc.record({ xCoor: steps(0, 60, 10), yCoor: steps(0, 20, 10) }),
  hardware: someOf({
    startupOffset: steps(0.1, 1, 0.1),
    'ResourceManager.initialEnergy': steps(0.05, 1, 0.05),
    'ResourceManager.periodicEnergyCalculationInterval': steps(50, 500, 50),
    'SensorManager.devicesResolution': fc.constantFrom('0.5', '2'),
    'Communication.Radio.collisionModel': fc.integer({ min: 0, max: 1 }),
    'Communication.Radio.TxOutputPower': fc.constantFrom('-5dBm', '-15dBm'),
    'Communication.Radio.bufferSize': fc.integer({ min: 1, max: 4 }),
  }),
};

export function routingFor({ routing }: Trials = {}, index: number): Settings {
  return {
    'Communication.RoutingProtocolName': routing,
    ...(index === 0 && routing !== undefined && { 'Application.isSink': true }),
  };
}

/** They are made of those modules whose suites have trials. */
export function wholeNetworks(suites: readonly Suite[]): fc.Arbitrary<Scenario> {
  const tried = (kind: Kind): Suite[] => suites.filter(({ of, trials }) => of.kind === kind && trials);
  const anyModule = (kind: Kind): fc.Arbitrary<Suite & { settings: Settings }> =>
    anyOf(tried(kind).map((suite) => settingsFor(suite).map((settings) => ({ ...suite, settings }))));
  return fc
    .record({
      seconds: fc.integer({ min: 2, max: 5 }),
      seed: fc.nat(1000),
      mobile: fc.boolean(),
      nodes: fc.array(fc.record({ ...NODE, walk: optional(anyModule('mobility')) }), {
        minLength: 2,
        maxLength: 6,
      }),
      mac: anyOf(tried('mac').map((suite) => macsFor(suite.of.name, suite))),
      application: anyModule('application'),
      process: anyModule('process'),
      channel,
    })
    .map(({ seconds, seed, mobile, nodes, mac, application, process, ...chosen }) => ({
      seconds,
      seed,
      network: {
        'SN.field_x': FIELD,
        'SN.physicalProcessName': process.of.name,
        ...within('SN.physicalProcess[*]', process.settings),
        ...within('SN.wirelessChannel', {
          ...chosen.channel,
          ...(mobile && { onlyStaticNodes: false, xCellSize: 10, yCellSize: 10 }),
        }),
      },
      nodes: nodes.map(({ place, hardware, walk }, index) => ({
        ...place,
        ...hardware,
        ...(mobile &&
          walk && { MobilityManagerName: walk.of.name, ...within('MobilityManager', walk.settings) }),
        ...macOf(mac, index),
        ApplicationName: application.of.name,
        ...within('Application', application.settings),
        ...routingFor(application.trials, index),
      })),
    }));
}
