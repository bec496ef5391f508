import { expect, test } from 'vitest';
import { Catalog } from '../src/catalog/catalog.js';
import { knownProperties } from '../src/catalog/suites.js';
import { simulate } from '../src/dev/fixtures/simulate.fixture.js';
import { Monitor } from '../src/monitor/monitor.js';

test('no property mistakes the coarser ticks beyond 2^53 ps for a violation', async () => {
  const monitor = new Monitor(knownProperties(new Catalog()));
  const settings = `sim-time-limit = 100000s
SN.node[*].Application.packet_rate = 0.03
SN.node[*].ResourceManager.periodicEnergyCalculationInterval = 100000
SN.wirelessChannel.onlyStaticNodes = false
SN.node[1].MobilityManagerName = "LineMobilityManager"
SN.node[1].MobilityManager.xCoorDestination = 20
SN.node[1].MobilityManager.speed = 0.01
SN.node[1].MobilityManager.updateInterval = 33333.333333`;
  await simulate(settings, { observer: monitor });
  expect([...monitor.tested]).toEqual(expect.arrayContaining(['constantRate', 'movesOnTheBeat']));
  expect([...monitor.violations.values()]).toEqual([]);
});
