import { refuse, singlePrecisionNumber, withinLine, type TextFile, type Warn } from 'pirene/module';

/** The lines of a file of measured losses. As in Castalia, a fault in a line that is never needed goes unnoticed. */
export interface Measurements {
  readonly lineCount: number;
  readonly endsWithLineFeed: boolean;
  lossAt(line: number, column: number): number;
}

export function parseMeasurements({ name, text }: TextFile, warn: Warn): Measurements {
  const endsWithLineFeed = text.endsWith('\n') || text === '';
  const lines = text.split('\n').slice(0, endsWithLineFeed ? -1 : undefined);
  let latest = { line: -1, losses: [] as number[] };

  function lossAt(line: number, column: number): number {
    const location = { file: name, line: line + 1 };
    if (latest.line !== line)
      latest = { line, losses: withinLine(lines[line] ?? '', location, warn, lossesIn) };
    const loss = latest.losses[column];
    return loss === undefined
      ? refuse(`column ${column + 1} is missing`, 'Give one for each leaf.', location)
      : loss;
  }
  return { lineCount: lines.length, endsWithLineFeed, lossAt };
}

function lossesIn(line: string): number[] {
  if (line.includes(';'))
    refuse('the columns are separated by semicolons', 'Use commas, and points for decimals.');
  return line
    .split(',')
    .filter(Boolean)
    .map((piece) => Math.abs(singlePrecisionNumber(piece)));
}
