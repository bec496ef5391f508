// Measures the table of effects in fixes.md.
import { markdownTable } from './markdown.js';
import { simulate } from '../fixtures/simulate.fixture.js';

const SEEDS = [0, 1, 2];
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

const delivered = {
  of: (output, node) =>
    100 * (output('node[0].Application', 'Packets reception rate', { index: node, label: 'total' }) ?? 0),
  text: (value) => `${value.toFixed(0)}% delivered`,
};
const energy = {
  of: (output, node) => output(`node[${node}].ResourceManager`, 'Consumed Energy'),
  text: (value) => `${value.toFixed(2)} J`,
};

const IEEE_802154 = { phyDataRate: 250, phyBitsPerSymbol: 4 };
const COORDINATOR =
  'SN.node[0].Communication.MAC.isFFD = true\nSN.node[0].Communication.MAC.isPANCoordinator = true\n';
const HUB = 'SN.node[0].Communication.MAC.isHub = true\n';
const FADING_LINK = `SN.node[*].xCoor = 20 * index
SN.wirelessChannel.temporalModelParametersFile = "../Parameters/WirelessChannel/Body/fading.txt"\n`;

const EXPERIMENTS = [
  { fix: 'waitOutLongFrames', mac: 'TunableMAC', parameters: { dutyCycle: 0.8 } },
  { fix: 'longerTrain', mac: 'TunableMAC', parameters: { dutyCycle: 0.1 }, rate: 0.4177 },
  { fix: 'stayForBurst', mac: 'TunableMAC', parameters: { dutyCycle: 0.1 }, rate: 20 },
  { fix: 'filterCopies', mac: 'TunableMAC', parameters: { numTx: 3 } },
  {
    fix: 'fixedActivePeriod',
    mac: 'TMAC',
    parameters: { disableTAextension: true, conservativeTA: false, listenTimeout: 61 },
    senders: 3,
    rate: 8,
    measure: energy,
  },
  {
    fix: 'acceptSlotRefusal',
    mac: 'StaticGTS802154',
    parameters: IEEE_802154,
    senders: 5,
    settings: `${COORDINATOR}SN.node[1..].Communication.MAC.requestGTS = 4\n`,
    note: 'each asks for 4 slots',
  },
  {
    fix: 'retriesAfterFirst',
    mac: 'Basic802154',
    parameters: IEEE_802154,
    settings: COORDINATOR + FADING_LINK,
    note: '20 m away, with fading',
  },
  {
    fix: 'filterRetransmissions',
    mac: 'BaselineBANMac',
    parameters: { phyDataRate: 250 },
    settings: `${HUB}${FADING_LINK}SN.node[0].Communication.Radio.TxOutputPower = "-5dBm"\n`,
    note: '20 m away, with fading; the hub sends with -5 dBm',
  },
];

async function measured(experiment, fixes) {
  const { mac, parameters, senders = 1, rate = 2, settings = '', measure = delivered } = experiment;
  const macLines = Object.entries(parameters).map(
    ([name, value]) => `SN.node[*].Communication.MAC.${name} = ${value}\n`,
  );
  const values = [];
  for (const seed of SEEDS) {
    const ini = `${macLines.join('')}seed-set = ${seed}
sim-time-limit = 60s
SN.numNodes = ${senders + 1}
SN.wirelessChannel.sigma = 0
SN.wirelessChannel.bidirectionalSigma = 0
SN.node[*].xCoor = 2 * index
SN.node[*].Application.packet_rate = ${rate}
SN.node[0].Application.isSink = true
SN.node[*].Communication.MACProtocolName = "${mac}"
${settings}`;
    const { output } = await simulate(ini, { fixes });
    for (let node = 1; node <= senders; node++) values.push(measure.of(output, node));
  }
  return measure.text(mean(values));
}

function describe({ mac, parameters, senders = 1, rate = 2, note }) {
  const values = Object.entries(parameters).flatMap(([name, value]) =>
    name.startsWith('phy') ? [] : `${name} ${value}`,
  );
  const traffic = `${senders} × ${rate} packets/s`;
  return [[mac, ...values].join(', '), note ? `${traffic}, ${note}` : traffic];
}

export async function tableOfEffects() {
  const rows = [];
  for (const experiment of EXPERIMENTS) {
    const { fix } = experiment;
    rows.push([
      `\`${fix}\``,
      ...describe(experiment),
      await measured(experiment, 'none'),
      await measured(experiment, fix),
    ]);
  }
  return markdownTable(['Fix', 'MAC', 'Senders', 'By default', 'With the fix'], rows);
}
