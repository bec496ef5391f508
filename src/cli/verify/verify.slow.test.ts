import { expect, test } from 'vitest';
import { folderWith } from '../../dev/fixtures/pirene.fixture.js';

test('it says what it has covered, and what not', () => {
  const { status, stdout } = folderWith().pirene('verify Basic802154 --fixes all --losses 1 --choices 2');
  expect(status).toBe(0);
  expect(stdout).toContain('0 errors, 0 notes');
  expect(stdout).toMatch(/Explored \d+ distinct states/);
  expect(stdout).toMatch(/any 1 frames or fewer are lost.*or 2 evenly spread ones/);
  expect(stdout).toMatch(/Not tested by this scenario: .*deathIsFinal/);
});

test('a search that is cut short is no success', () => {
  const { status, stdout } = folderWith().pirene('verify TMAC --fixes all --time 0');
  expect(status).toBe(1);
  expect(stdout).toContain('INCOMPLETE');
});

test('its counterexample fails again', () => {
  const { pirene, read } = folderWith();
  const { status, stdout } = pirene(
    'verify BaselineBANMac --fixes all,-filterRetransmissions --losses 1 --choices 2',
  );
  expect(status).toBe(1);
  expect(stdout).toContain('noDuplicateDelivery is violated');
  const saved = folderWith({ 'omnetpp.ini': read('counterexamples/noDuplicateDelivery/omnetpp.ini') });
  expect(saved.pirene('run --monitor -o again.txt').stderr).toContain('noDuplicateDelivery is violated');
});

test('a module that is no MAC is only analysed', () => {
  const { status, stdout } = folderWith().pirene('verify MultipathRingsRouting');
  expect(status).toBe(0);
  expect(stdout).toMatch(/0 errors[^]*nothing was run/);
});
