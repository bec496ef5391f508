// The outputs that a node works out at the end from the counters of all.
import { expect, test } from 'vitest';
import { EXACT_WORLD } from '../../../src/dev/fixtures/fixes.fixture.js';
import { simulate } from '../../../src/dev/fixtures/simulate.fixture.js';

/** Node 1 makes packets at 0.25, 0.5 and 0.75 s. The run ends with the event that makes the fourth, which is lost. */
const run = (settings = '') =>
  simulate(`${EXACT_WORLD}sim-time-limit = 1s
SN.node[*].Application.packet_rate = 4
${settings}\n`);

const ratesOf = ({ output }, receiver, index) =>
  ['reception', 'loss'].map((kind) =>
    output(`node[${receiver}].Application`, `Packets ${kind} rate`, { index, label: 'total' }),
  );
const energyPerBit = ({ output }, node) => output(`node[${node}].Application`, 'Energy nJ/bit');

test('the rates are the shares of the packets made, in single precision', async () => {
  const result = await run('sim-time-limit = 0.75s');
  expect(ratesOf(result, 0, 1)).toEqual([Math.fround(2 / 3), Math.fround(1 - Math.fround(2 / 3))]);
  expect([ratesOf(result, 0, 0), ratesOf(result, 1, 0)].flat()).toEqual(Array(4).fill(undefined));
});

test("the energy per bit is the sender's, over the bits that were counted", async () => {
  const result = await run();
  const joules = result.output('node[1].ResourceManager', 'Consumed Energy');
  expect(energyPerBit(result, 1)).toBeCloseTo((joules * 1e9) / (3 * 105 * 8), 6);
  expect(energyPerBit(result, 0)).toBeUndefined();
});

test('a sender that nobody hears has the rate 0, and no energy per bit', async () => {
  const result = await run('SN.node[*].xCoor = 1000 * index');
  expect([...ratesOf(result, 0, 1), energyPerBit(result, 1)]).toEqual([0, 1, undefined]);
});

test('forwarded packets count for the forwarder, which has no rate or energy per bit if it makes none', async () => {
  const result = await run(`SN.numNodes = 3
SN.node[*].Application.packet_rate = parentIndex() == 2 ? 4 : 0
SN.node[2].Application.nextRecipient = "1"`);
  expect(result.output('node[0].Application', 'Packets received per node', { index: 1 })).toBe(3);
  expect([ratesOf(result, 1, 2), ratesOf(result, 0, 1)]).toEqual([
    [0, 1],
    [undefined, undefined],
  ]);
  expect(energyPerBit(result, 1)).toBeUndefined();
});

test('a node that never starts has no rates', async () => {
  expect(ratesOf(await run('SN.node[0].startupOffset = 5'), 0, 1)).toEqual([undefined, undefined]);
});
