import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../../dev/fixtures/pirene.fixture.js';

const TABLES = `Application:Packets reception rate - total
 | rate=1 | rate=5
CSMA | 0.96 | 0.97
TMAC | 0.99 | 0.7
Application:Packets reception rate - confidence intervals
 | rate=1 | rate=5
CSMA | 0.04 | 0.05
TMAC | 0.01 | 0
`;

// The PDF writer is stricter about dashes and patterns than any SVG viewer.
test.each(['linespoints', 'histogram', 'stacked'].flatMap((style) => [style, `${style} -g`]))(
  '-s %s can be written as a PDF',
  (style) => {
    const { pirene, path } = folderWith();
    const { status, stderr } = pirene(`plot -s ${style} -o plot.pdf`, TABLES);
    expect(status, stderr).toBe(0);
    expect(readFileSync(path('plot.pdf'), 'latin1')).toMatch(/^%PDF-[^]*\/FontFile2[^]*%%EOF/);
  },
);
