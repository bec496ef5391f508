// Networks in which every kind of module varies.
import fc from 'fast-check';
import { MAC_SETTINGS, type MacSettings } from './macs.js';
import { someOf, steps, within, type Scenario, type Settings } from '../../scenario.js';

const RINGS = 'MultipathRingsRouting';
const FIELD = 90;

function application(
  name: string,
  settings: fc.Arbitrary<Settings>,
  routing?: string,
): fc.Arbitrary<Settings> {
  return settings.map((chosen) => ({
    ApplicationName: name,
    'Communication.RoutingProtocolName': routing,
    ...within('Application', chosen),
  }));
}

const applications = fc.oneof(
  application(
    'ThroughputTest',
    fc.record({ packet_rate: steps(1, 40, 1), constantDataPayload: steps(10, 100, 10) }),
  ),
  application(
    'ConnectivityMap',
    fc.record({ packetsPerNode: fc.integer({ min: 0, max: 10 }), packetSpacing: steps(10, 30, 10) }),
  ),
  application('ValuePropagation', someOf({ tempThreshold: steps(0, 20, 5) })),
  application('ValueReporting', fc.record({ maxSampleInterval: steps(50, 500, 50) }), RINGS),
  application('SimpleAggregation', fc.record({ sampleInterval: steps(50, 500, 50) }), RINGS),
  application(
    'BridgeTest',
    fc.record({
      reportTreshold: steps(0, 5, 1),
      maxPayloadPacketSize: steps(24, 72, 12),
      reportDestination: fc.constantFrom('SINK', 'PARENT', '-1'),
    }),
    RINGS,
  ),
);

const world = fc.oneof(
  someOf({ 'SN.physicalProcess[*].multiplicative_k': steps(0, 0.5, 0.05) }),
  fc.record({
    'SN.physicalProcessName': fc.constant('CarsPhysicalProcess'),
    'SN.physicalProcess[*].car_interarrival': steps(0.2, 1, 0.2),
    ...Object.fromEntries(
      ['1_x', '1_y', '2_y'].map((end) => [`SN.physicalProcess[*].point${end}_coord`, fc.constant(0)]),
    ),
    'SN.physicalProcess[*].point2_x_coord': steps(10, FIELD, 10),
  }),
);

const channel = someOf({
  sigma: steps(0, 6, 1),
  temporalModelParametersFile: fc.constant('../Parameters/WirelessChannel/Body/fading.txt'),
});

const node = fc.record({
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
  walk: fc.option(
    fc.record({
      xCoorDestination: steps(10, 80, 10),
      speed: steps(5, 30, 5),
      updateInterval: steps(100, 300, 100),
    }),
    { freq: 2, nil: undefined },
  ),
});

export function macOf({ name, all, star }: MacSettings, index: number): Settings {
  return {
    'Communication.Radio.RadioParametersFile': '../Parameters/Radio/CC2420.txt',
    'Communication.MACProtocolName': name,
    ...within('Communication.MAC', { ...all, ...(index === 0 ? star?.hub : star?.others) }),
  };
}

export const wholeNetworks: fc.Arbitrary<Scenario> = fc
  .record({
    seconds: fc.integer({ min: 2, max: 5 }),
    seed: fc.nat(1000),
    mobile: fc.boolean(),
    nodes: fc.array(node, { minLength: 2, maxLength: 6 }),
    mac: fc.oneof(...Object.values(MAC_SETTINGS)),
    software: applications,
    world,
    channel,
  })
  .map(({ seconds, seed, mobile, nodes, mac, software, ...chosen }) => ({
    seconds,
    seed,
    network: {
      'SN.field_x': FIELD,
      ...chosen.world,
      ...within('SN.wirelessChannel', {
        ...chosen.channel,
        ...(mobile && { onlyStaticNodes: false, xCellSize: 10, yCellSize: 10 }),
      }),
    },
    nodes: nodes.map(({ place, hardware, walk }, index) => ({
      ...place,
      ...hardware,
      ...(mobile &&
        walk && { MobilityManagerName: 'LineMobilityManager', ...within('MobilityManager', walk) }),
      ...macOf(mac, index),
      ...software,
      ...(index === 0 &&
        software['Communication.RoutingProtocolName'] === RINGS && { 'Application.isSink': true }),
    })),
  }));
