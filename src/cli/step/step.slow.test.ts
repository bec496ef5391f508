import { expect, test } from 'vitest';
import { folderWith } from '../../dev/fixtures/pirene.fixture.js';

test('the prompt answers each line of a pipe with one of JSON, and a bad one gives status 1', () => {
  const { pirene } = folderWith();
  pirene('init --from hiddenTerminal');
  const { stdout, status } = pirene(
    'step --json',
    'next 50\nback 20\nnxt\nuntil 1\nshow 1.mac\nquit\nnext\n',
  );
  const answers = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers).toMatchObject([
    { event: 50 },
    { event: 30 },
    { event: 30, error: expect.stringContaining('next') },
    { time: expect.closeTo(1, 1) },
    { modules: [{ name: 'TunableMAC' }] },
    { quit: true },
  ]);
  expect(status).toBe(1);
});
