import { expect, test } from 'vitest';
import { EXACT_WORLD } from '../../../src/dev/fixtures/fixes.fixture.js';
import { simulate } from '../../../src/dev/fixtures/simulate.fixture.js';
import { received } from '../application.fixture.js';
import { dialogue } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { scriptedTraffic } from './index.js';

const running = (script) => dialogue(scriptedTraffic, { parameters: { script } });

test('the steps are taken in the order of their times', () => {
  const one = running('2 command dutyCycle 0.1;0 send 0 ; ; 3  send SINK 0; 0.5 send -1 80;');
  one.expectUntil(10_000, { 0: 'packet', 500: 'packet', 2000: 'dutyCycle', 3000: 'packet' });
  expect(one.events).toMatchObject([
    { packet: { destination: '0', bytes: 20, sequenceNumber: 0 } },
    { packet: { destination: '-1', bytes: 80, sequenceNumber: 1 } },
    { type: 'macCommand.dutyCycle', value: 0.1 },
    { packet: { destination: 'SINK', bytes: 20, sequenceNumber: 3 } },
  ]);
});

test('times count from the start of the run, and an earlier step is taken when the node starts', async () => {
  const { traces } = await simulate(`${EXACT_WORLD}SN.node[*].ApplicationName = "ScriptedTraffic"
SN.node[1].startupOffset = 1
SN.node[1].Application.collectTraceInfo = true
SN.node[1].Application.script = "0.5 send 0; 1.5 send 0"\n`);
  expect(traces.map(({ time }) => time)).toEqual([1e12, 1.5e12]);
});

test('it counts packets by sender, during its script and after', () => {
  const one = running('1 send 0').send(received(scriptedTraffic)).at(2000).send(received(scriptedTraffic));
  expect(one.send(received(scriptedTraffic, { source: '3' })).finish()).toEqual({
    'Packets received': { 9: 2, 3: 1 },
  });
});

test.each([
  '1',
  '1 send',
  '1 jump 0',
  '1 send 0 20 30',
  '-0.5 send 0',
  'soon send 0',
  '1 send 0 -1',
  '1 command numTx many',
])('the step "%s" is refused', (step) => {
  expect(() => running(`0 send 0; ${step} `)).toThrow(`script has the step "${step}"`);
});
