import { describe, expect, test, vi } from 'vitest';
import { filesIn } from '../../base/files/in-memory.js';
import { DirectStudy } from './direct/plan.js';
import { planScriptStudy } from './script/plan.js';

const LAUNCH = { datetime: '20120131-17:45:59', processId: 77 };
const filesOf = (text, others) => filesIn({ 'a.ini': `[General]\nnetwork = SN\n${text}\n`, ...others });
const quiet = () => undefined;

const script = (text, selection = 'General', { repetitions = 1, files = {}, warn = quiet } = {}) =>
  planScriptStudy({ iniFile: 'a.ini', selection, repetitions }, filesOf(text, files), warn, LAUNCH).flatMap(
    ({ runs }) => runs,
  );
const direct = (text, name = 'General', files = {}) =>
  new DirectStudy(['a.ini'], [], filesOf(text, files), quiet, LAUNCH).allRuns(name);
const valueIn = ({ entries }, wanted = 'SN.text') => entries.find(({ key }) => key === wanted).value;

describe("OMNeT++'s variables", () => {
  const study = (name) => `repeat = 2\nSN.text = \${${name}}\n[Config A]\nSN.x = \${x=5,6}\nSN.y = \${y=7}`;

  // The forms are those of the run attributes in OMNeT++'s own result files.
  test.each([
    ['configname', 'A', 'General'],
    ['experiment', 'A', 'General'],
    ['runid', 'A-3-20120131-17:45:59-77', 'General-3-20120131-17:45:59-77'],
    ['runnumber', '3'],
    ['seedset', '3'],
    ['repetition', '1'],
    ['replication', '#1'],
    ['network', 'SN'],
    ['inifile', 'a.ini'],
    ['resultdir', 'results'],
    ['datetime', '20120131-17:45:59'],
    ['processid', '77'],
    ['iterationvars', '$x=6, $y=7'],
    ['measurement', '$x=6, $y=7'],
    ['iterationvars2', '$x=6, $y=7, $repetition=1'],
  ])('%s', (name, directly, ...[throughScript = directly]) => {
    expect(valueIn(direct(study(name), 'A')[3])).toBe(directly);
    expect(valueIn(script(study(name), 'A', { repetitions: 2 })[3])).toBe(throughScript);
  });

  test.each([
    ['resultdir', 'result-dir = "out/${experiment}"\nexperiment-label = e${runnumber}', 'out/e0'],
    ['resultdir', 'result-dir = ${resultdir}/new', 'results/new'],
    ['measurement', 'measurement-label = m', 'm'],
    ['replication', 'replication-label = s${seedset}\nseed-set = 9', 's9'],
    ['experiment', 'SN.own = ${experiment=4}', '4'],
  ])('%s with %j', (name, settings, expected) => {
    expect(valueIn(direct(`SN.text = \${${name}}\n${settings}`)[0])).toBe(expected);
  });

  test.each([
    ['SN.x = ${rate}\n[Config A]\nSN.y = ${rate=1,2}', 'defined only in [Config A]'],
    ['constraint = $rate > 1\n[Config A]\nSN.y = ${rate=1,2}', 'defined only in [Config A]'],
    ['SN.x = ${x=$runnumber}', 'not known yet'],
    ['SN.x = ${resultsdir}', 'Did you mean resultdir?'],
    ['SN.x = ${x=1,2 ! y}', 'no study variable y'],
    ['SN.x = ${runnumber=1,2}', 'already defined'],
  ])('%j is refused', (text, message) => {
    expect(() => script(text)).toThrow(message);
  });
});

describe('labels', () => {
  const SECTIONS = `[Config A]\nSN.a = \${x=1,2}\n[Config B]\nSN.b = \${x=2,3}\n[Config C]\nSN.c = 1
[Config D]\nSN.d = \${repetition}\n[Config E]\nSN.e = \${runnumber}\n[Config Twice]\nSN.t = \${t=1,1,2}`;

  test.each([
    ['[A,C]', 'x=1 x=2 C'],
    ['[A,B]', 'x=1 A,x=2 B,x=2 x=3'],
    ['[C][A,B]', 'C,x=1 C,A,x=2 C,B,x=2 C,x=3'],
    ['[D,E]', 'D E'],
    ['[C,C]', 'C,variant=1 C,variant=2'],
    ['[C=${1,2},C=${2,3}]', 'C=1 C=2,variant=1 C=2,variant=2 C=3'],
    ['Twice', 'Twice,t=1,variant=1 Twice,t=1,variant=2 t=2'],
  ])('of -c %s are shared by repetitions alone', (selection, expected) => {
    const labels = script(SECTIONS, selection, { repetitions: 2 }).map(({ label }) => label);
    expect(labels).toEqual(expected.split(' ').flatMap((label) => [label, label]));
  });

  test('differ, with --direct too, where the values differ only in blanks', () => {
    const labels = direct('SN.x = ${x="1 23", "12 3"}').map(({ label }) => label);
    expect(labels).toEqual(['x="123",variant=1', 'x="123",variant=2']);
  });
});

describe('includes', () => {
  test('more than 10,000 configurations may each include a file that includes another', () => {
    const text = Array.from({ length: 10_200 }, (_, at) => `[Config p${at}]\ninclude b.ini`).join('\n');
    const files = { 'b.ini': 'include c.ini', 'c.ini': 'SN.text = 1' };
    expect(valueIn(script(text, 'p10199', { files })[0])).toBe('1');
  });

  test('files that multiply each other are refused', () => {
    const doubling = Array.from({ length: 30 }, (_, at) => [
      `${at}.ini`,
      `include ${at + 1}.ini\n`.repeat(2),
    ]);
    const files = { ...Object.fromEntries(doubling), '30.ini': '' };
    expect(() => direct('include 0.ini', 'General', files)).toThrow('more than 10000 included files');
  });
});

test.each([
  ['repeat = 3', 1, ['Give -r 3, or remove the line.']],
  ['repeat = 3', 3, []],
  ['cmdenv-runs-to-execute = 0', 1, ['To pick runs, give --only.']],
  ['cmdenv-config-name = A', 1, ['Choose configurations with -c.']],
])('%s through the script, with -r %i', (line, repetitions, fixes) => {
  const warn = vi.fn();
  script(line, 'General', { repetitions, warn });
  expect(warn.mock.calls.map(([{ fix }]) => fix)).toEqual(fixes);
});

test('the sections that have a limit are found', () => {
  const [{ sections }] = script('[Config A]\nsim-time-limit = 9s\n[Config B]\nsim-time-limit = 0s');
  expect(sections.limiting('sim-time-limit')).toBe('[Config A]');
});
