import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { resultsCommand } from '../../cli/results/command.js';
import { casesOf } from './cases.fixture.js';
import { firstDifference, tableLines } from './comparison.fixture.js';

async function tablesOf({ folder, args }) {
  const [stdout] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true),
  );
  onTestFinished(() => vi.restoreAllMocks());
  const located = args.map((word) => word.replace(/[\w-]+\.txt/g, (file) => join(folder, file)));
  await resultsCommand().parseAsync(['--castalia', ...located], { from: 'user' });
  return stdout.mock.calls.map(([text]) => text).join('');
}

for (const recorded of casesOf('tables'))
  test(recorded.title, async () => {
    const printed = await tablesOf(recorded);
    expect(firstDifference(tableLines(recorded.answer()), tableLines(printed))).toBeUndefined();
  });
