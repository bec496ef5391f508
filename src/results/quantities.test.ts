import { expect, test } from 'vitest';
import { throughputTest } from '../../machines/index.js';
import { SHIPPED_MODULES } from '../catalog/catalog.js';
import { SHIPPED_QUANTITIES } from '../catalog/quantities.js';
import { build } from '../dev/fixtures/simulate.fixture.js';
import { keyOf, quantityTitled, validPartOf } from './quantities.js';
import { parseRuns } from './reading/read-runs.js';
import { Collection } from './tables/collection.js';
import { labelLine } from './writing/headings.js';
import { resultPieces } from './writing/run-results.js';

test.each(SHIPPED_MODULES)('$name says of each output, and of no other, whether it is a count', (module) => {
  const { outputs = {}, quantities = {} } = module;
  const withKind = Object.keys(quantities).filter((name) => quantities[name].kind);
  expect(withKind.sort()).toEqual(Object.keys(outputs).sort());
});

test.each([
  ['SN.node[12].Communication.MAC', 'Communication.MAC:x'],
  ['SN.node[*].Application', 'Application:x'],
  ['SN.physicalProcess[3]', 'physicalProcess:x'],
  ['physicalProcess[0]', 'physicalProcess:x'],
])('an output of %s has the key %s', (module, key) => {
  expect(keyOf(module, 'x')).toBe(key);
});

test.each([
  ['ResourceManager:Consumed Energy', 'J'],
  ['ResourceManager:Dead Node - time', 's'],
  ['ResourceManager:Dead Node - yes?', undefined],
  ['Application:Packets reception rate - total', 'fraction'],
  ['Communication.MAC:Packet latency mean', undefined],
])('the table "%s" has the unit %s', (title, unit) => {
  expect(quantityTitled(title, SHIPPED_QUANTITIES).unit).toBe(unit);
});

test("what a user's module declares comes through the result file, and nothing of a shipped one's is taken for it", () => {
  const own = {
    ...throughputTest,
    name: 'Own',
    quantities: { Gap: { unit: 'ms', topic: 'latency' } },
    finish: ({ context: { ports } }) => ['Gap', 'Packets received'].forEach((name) => ports.count(name)),
  };
  const { network } = build('SN.node[*].ApplicationName = "Own"', { modules: [own] });
  network.queue.drain(100, Infinity, Infinity);
  const catalog = { all: SHIPPED_MODULES, sourceOf: (definition) => (definition === own ? {} : undefined) };
  const text = [...resultPieces(network, catalog, labelLine(0, 'General'))].join('');

  const collection = new Collection(/Gap|Packets received|Consumed/, false, SHIPPED_QUANTITIES);
  for (const run of parseRuns('out.txt', [text], expect.unreachable)) collection.add(run);
  expect(collection.outputs.map(({ name, quantity }) => [name, quantity.unit, quantity.topic])).toEqual([
    ['Gap', 'ms', 'latency'],
    ['Packets received', undefined, undefined],
    ['Consumed Energy', 'J', 'energy'],
  ]);
});

test('of a damaged declaration, only the valid part is kept', () => {
  const given = { unit: 5, kind: 'count', topic: 'weather', labels: { a: { unit: 's', labels: { b: {} } } } };
  expect(validPartOf(given)).toEqual({ kind: 'count', labels: { a: { unit: 's' } } });
  expect(validPartOf(null)).toEqual({});
});
