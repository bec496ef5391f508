import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../src/dev/fixtures/pirene.fixture.js';

const SCENARIOS = readdirSync('scenarios').filter((name) => existsSync(`scenarios/${name}/omnetpp.ini`));

/** A short run of each, with what must be combined to run at all. */
const SELECTIONS = {
  aloha: ['acknowledged'],
  BANtest: ['ZigBeeMAC,GTSon', 'BaselineMAC,pollingON'],
  benchmark: ['body,zigbee'],
  BridgeTest: ['40mBridge,TMAC'],
};

describe.each(SCENARIOS)('%s', (name) => {
  test.each(SELECTIONS[name] ?? ['General'])(
    '%s runs without a warning, and keeps its fingerprint',
    (selection) => {
      const { pirene, numbers } = folderWith();
      pirene(`init --from ${name}`);
      const { status, stderr } = pirene(`run -c ${selection} --only 0 --strict -o out.txt`);
      expect(status, stderr).toBe(0);
      const values = numbers('out.txt').replace(/^Pirene\|.*\n/gm, '');
      const energy = /Consumed Energy\n.*\s(\S+)\s*\n/.exec(values)[1];
      expect(
        `node 0 used ${energy} J; ${createHash('sha256').update(values).digest('hex').slice(0, 16)}`,
      ).toMatchSnapshot();
    },
  );
});

test("with useFrts, the line's last node stays awake for the exchange that it otherwise sleeps through", () => {
  const { pirene } = folderWith();
  pirene('init --from earlySleeping');
  pirene('run -c frts -r 3 -o out.txt');
  const { rows } = JSON.parse(pirene("results out.txt -s 'reception rate' -n --format json").stdout);
  const rate = (useFrts) => rows.find((row) => row.node === 3 && row.useFrts === useFrts).value;
  expect(rate('true')).toBeGreaterThan(rate('false') + 0.1);
});
