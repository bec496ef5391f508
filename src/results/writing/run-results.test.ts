import * as Effect from 'effect/Effect';
import { expect, test } from 'vitest';
import { Catalog } from '../../catalog/catalog.js';
import { build } from '../../dev/fixtures/simulate.fixture.js';
import { runToEnd } from '../../simulator/network/simulation.js';
import { parseRuns } from '../reading/read-runs.js';
import { labelLine } from './headings.js';
import { resultPieces } from './run-results.js';

async function writtenAndRead(settings) {
  const { network } = build(settings);
  await Effect.runPromise(runToEnd(network));
  const text = [...resultPieces(network, new Catalog(new Map()), labelLine(0, 'General'))].join('');
  return [...parseRuns('out.txt', [text], expect.unreachable)][0];
}

test('a run lists the outputs that its modules have, also those that they did not write', async () => {
  const { possibleOutputs, records, cutShort } = await writtenAndRead('');
  expect(records.map(({ name }) => name)).not.toContain('Dead Node');
  expect(possibleOutputs).toContain('ResourceManager:Dead Node');
  expect(possibleOutputs).not.toContain('Communication.MAC:Packet breakdown');
  expect(cutShort).toBeUndefined();
});

test('a run that cpu-time-limit ends is marked', async () => {
  const endless = 'sim-time-limit = 5000000s\nSN.node[*].ResourceManager.initialEnergy = 1e6';
  expect((await writtenAndRead(`${endless}\ncpu-time-limit = 0.001s`)).cutShort).toBe(true);
});

test('what a run says at its end is in its results', async () => {
  const { warnings } = await writtenAndRead('SN.node[*].Application.nextRecipient = "7"');
  expect(warnings).toContainEqual(
    expect.objectContaining({ cause: expect.stringContaining('none arrived') }),
  );
});
