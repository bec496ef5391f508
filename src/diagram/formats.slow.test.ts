// The forms of a chart as other programs read them, and the command that writes them.
import { spawnSync } from 'node:child_process';
import { Window } from 'happy-dom';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { Catalog } from '../catalog/catalog.js';
import { folderWith } from '../dev/fixtures/pirene.fixture.js';
import { PREAMBLE } from '../dev/fixtures/simulate.fixture.js';
import { outline } from '../simulator/statechart/outline.js';
import { allCharts } from './charts.js';
import { chartForms } from './formats.js';

const window = new Window();
const QSCXMLC = process.env.PIRENE_TEST_QSCXMLC;
let mermaid;

beforeAll(async () => {
  vi.stubGlobal('window', window);
  vi.stubGlobal('document', window.document);
  mermaid = (await import('mermaid')).default;
  return () => vi.unstubAllGlobals();
});

describe.each(allCharts(new Catalog()))('$name', ({ machine }) => {
  const forms = chartForms(outline(machine));

  test('Mermaid reads its form', async () => {
    await expect(mermaid.parse(forms.mmd())).resolves.toMatchObject({ diagramType: 'stateDiagram' });
  });

  test.runIf(QSCXMLC)("Qt's compiler reads the SCXML", () => {
    const { cwd } = folderWith({ 'chart.scxml': forms.scxml() });
    expect(spawnSync(QSCXMLC, ['chart.scxml'], { cwd, encoding: 'utf8' })).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});

test('--state and --depth choose a part, and --node shows what passes between modules', () => {
  const { pirene } = folderWith({ 'omnetpp.ini': PREAMBLE });
  const part = pirene('diagram TMAC --state activity --depth 1').stdout;
  expect(part).toContain('activity.awaiting');
  expect(part).not.toMatch(/awaiting\.cts|schedule\.scheduled/);
  expect(pirene('diagram --node 1 -c General').stdout).toMatch(/MAC.*Radio.*mac\.frame/);
});
