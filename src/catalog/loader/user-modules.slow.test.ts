import { describe, expect, test } from 'vitest';
import { SILENT } from '../../base/problems/problems.js';
import { folderWith } from '../../dev/fixtures/pirene.fixture.js';
import { PREAMBLE } from '../../dev/fixtures/simulate.fixture.js';
import { runScenario } from '../../api/index.js';
import { Monitor } from '../../monitor/monitor.js';
import { Network } from '../../simulator/network/network.js';
import { runNowOrRefuse, runToEnd } from '../../simulator/network/simulation.js';
import { Study } from '../../study/study.js';
import { knownProperties } from '../suites.js';

const using = (name) => `${PREAMBLE}SN.node[*].Communication.MACProtocolName = "${name}"\n`;

/** A MAC that counts the label as its node starts. That is on line 7, if the top is one line. */
const mac = (top, label) => `${top}
import { defineMac, shared } from 'pirene/module';
import { createMachine } from 'xstate';
const parameters = { macMaxPacketSize: shared.macMaxPacketSize(0), macPacketOverhead: shared.macPacketOverhead(9) };
const machine = createMachine({
  context: ({ input }) => ({ ports: input, own: typeof Own === 'function' && new Own() }),
  entry: ({ context }) => context.ports.count('Said', ${label}),
});
export default defineMac({ name: 'Mine', summary: '', parameters, machine });
`;
const typedMac = (top, label) =>
  mac(`${top} class Own {}`, label).replace(/\(\{ (input|context) \}\)/g, '({ $1 }: any)');

function studyOf(files, iniFile = 'omnetpp.ini') {
  const source = { script: { iniFile, selection: 'General', repetitions: 1 } };
  return new Study({ source, engine: 'compiled', directory: folderWith(files).cwd }, SILENT);
}

function labelsOfOneRun({ runs, environment }, observer?) {
  const network = new Network(runs[0].plan, { ...environment, observer });
  network.begin();
  runNowOrRefuse(runToEnd(network));
  return network.nodes.flatMap(({ mac }) => [...mac.outputs.sums.get('Said').get(-1).keys()]).sort();
}

test('each run starts from fresh variables, imported files and JSON', () => {
  const study = studyOf({
    'omnetpp.ini': using('./Mine.mjs'),
    'Mine.mjs': mac(
      "import data from './data.json'; import { next } from './counter'; let own = 0;",
      '[++own, ++data.count, next()].join()',
    ),
    'data.json': '{ "count": 10 }',
    'counter/index.js': 'let count = 20; export const next = () => ++count;',
  });
  for (let run = 0; run < 2; run++) expect(labelsOfOneRun(study)).toEqual(['1,11,21', '2,12,22']);
});

test("a module's properties know the classes of the run that they watch", () => {
  const top = `import { always } from 'pirene/properties'; class Own {}
    export const properties = [always({ name: 'ownClass', description: '', of: 'mac', holds: ({ context }) => context.own instanceof Own })];`;
  const study = studyOf({ 'omnetpp.ini': using('./Mine.mjs'), 'Mine.mjs': mac(top, "''") });
  study.check();
  const monitor = new Monitor(
    knownProperties(study.environment.catalog).filter(({ name }) => name === 'ownClass'),
  );
  labelsOfOneRun(study, monitor);
  expect([[...monitor.tested], [...monitor.violations.keys()]]).toEqual([['ownClass'], []]);
});

describe('ordinary imports', () => {
  const files = {
    'omnetpp.ini': using('./Mine.ts'),
    'data.json': '{ "word": "json" }',
    'parts/index.ts': "import { basename } from 'path'; export const word = basename('/a/index');",
    'plain.mjs': "export const word = 'js';",
    'node_modules/words/package.json': JSON.stringify({
      type: 'module',
      exports: { './of/*': { types: './lib/*.d.ts', import: './lib/*.js' } },
    }),
    'node_modules/words/lib/esm.js': "export default 'esm';",
    'node_modules/words/lib/esm.d.ts': 'declare const word: string; export default word;',
  };
  const top = `import data from './data.json' with { type: 'json' }; import { word } from './parts';
    import * as plain from './plain.mjs'; import esm from 'words/of/esm'; import { not } from 'xstate/guards';
    import { basename } from 'node:path'; import type { Bench } from 'pirene/testing';`;

  test('work, and count among the inputs', () => {
    const label =
      '[data.word, word, plain.word, esm, typeof not, basename(import.meta.url), typeof process.pid].join()';
    const study = studyOf({ ...files, 'Mine.ts': typedMac(top, label) });
    expect(labelsOfOneRun(study)[0]).toBe('json,index,js,esm,function,Mine.ts,number');
    expect(Object.keys(study.inputs)).toEqual(
      expect.arrayContaining(['data.json', 'parts/index.ts', 'plain.mjs', 'node_modules/words/lib/esm.js']),
    );
  });

  test.each(['data.missing', 'esm.missing', 'not.missing', 'basename(1)'])(
    'have their types: %s',
    (label) => {
      expect(() => studyOf({ ...files, 'Mine.ts': typedMac(top, label) }).check()).toThrow(
        /Mine\.ts:9: (Property 'missing'|Argument of type 'number')/,
      );
    },
  );
});

test.each([
  ['beside the ini file', {}, 'beside'],
  ['in the working directory first', { 'Mine.mjs': mac('', "'here'") }, 'here'],
])('a module is looked for %s', (_, more, label) => {
  const files = { 'study/a.ini': using('./Mine.mjs'), 'study/Mine.mjs': mac('', "'beside'"), ...more };
  expect(labelsOfOneRun(studyOf(files, 'study/a.ini'))).toEqual([label, label]);
});

describe('the line is named', () => {
  const run = (top, label, onWarning = () => undefined) =>
    runScenario({
      directory: folderWith({ 'omnetpp.ini': using('./Mine.mjs'), 'Mine.mjs': mac(top, label) }).cwd,
      onWarning,
    });

  test.each([
    ['', 'setInterval(() => 1, 5)', /Mine\.mjs:7: .*setInterval would go on outside simulated time/],
    [
      "import { setTimeout as wait } from 'node:timers/promises';",
      'wait(5)',
      /Mine\.mjs:7: .*setTimeout would/,
    ],
    ['', '5', /Mine\.mjs:7: .*ports\.count: label must be a text/],
  ])('of an error: %s %s', async (top, label, message) => {
    await expect(run(top, label)).rejects.toThrow(message);
  });

  test('of a warning, which a comment does not cause', async () => {
    const warnings = [];
    await run('// Never Date.now()', 'String(Math.random())', (text) => warnings.push(text));
    expect(warnings.filter((text) => text.includes('Mine uses'))).toEqual([
      expect.stringMatching(/^Mine\.mjs:7: Mine uses Math\.random/),
    ]);
  });
});
