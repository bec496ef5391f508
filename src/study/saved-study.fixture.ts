import { readFileSync, writeFileSync } from 'node:fs';
import { SILENT } from '../base/problems/problems.js';
import { scratch } from '../dev/fixtures/scratch.fixture.js';
import { journalFor } from './journal-for.js';
import { Study } from './study.js';

/** A study of three runs in a folder of its own. They are not simulated: `end` says how one went. */
export function savedStudy() {
  const path = scratch({ 'omnetpp.ini': '[General]\nSN.numNodes = 1\n' });
  const source = { script: { iniFile: 'omnetpp.ini', selection: 'General', repetitions: 3 } };
  const warnings = [];
  const voice = { ...SILENT, warn: ({ cause }) => warnings.push(cause) };

  function begin(resume = false, output = 'r.txt') {
    const study = new Study({ source, engine: 'compiled', directory: path() }, SILENT);
    const journal = journalFor(study, { output: path(output), resume }, voice);
    function end(run, trace = '', failure = undefined) {
      journal.begin(run);
      if (trace) writeFileSync(journal.traceOf(run), trace);
      const bytes = failure ? 0 : journal.writeResults(run, [`results of ${run}\n`]);
      journal.writeRecord(run, { failure, warnings: [], traceFile: path('trace'), bytes });
    }
    return { study, journal, end };
  }
  return { path, warnings, begin, read: (name) => readFileSync(path(name), 'utf8') };
}
