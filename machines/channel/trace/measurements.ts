import { refuse, singlePrecisionNumber, withinLine, type TextFile, type Warn } from 'pirene/module';

/** The lines of a file of measured losses. As in Castalia, a fault in a line that is never needed goes unnoticed. */
export interface Measurements {
  readonly lineCount: number;
  readonly endsWithLineFeed: boolean;
  lossAt(line: number, column: number): number;
}

const STRAY_LINE = {
  cause: 'this line has no losses, but counts as an instant, so all after it come later',
  fix: 'Remove titles, comments and empty lines.',
};
const EMPTY_COLUMN = {
  cause: 'an empty column is dropped, as by Castalia, so the later ones move up',
  fix: 'Give each leaf a loss.',
};

export function parseMeasurements({ name, text }: TextFile, warn: Warn): Measurements {
  const endsWithLineFeed = text.endsWith('\n') || text === '';
  const lines = text.split('\n').slice(0, endsWithLineFeed ? -1 : undefined);
  const hasLosses = (line: string): boolean => /^\W*\d/.test(line);
  const stray = lines.findIndex((line) => !hasLosses(line));
  if (stray >= 0 && stray < lines.findLastIndex(hasLosses))
    warn({ location: { file: name, line: stray + 1 }, ...STRAY_LINE });
  let latest = { line: -1, losses: [] as number[] };

  function lossAt(line: number, column: number): number {
    const location = { file: name, line: line + 1 };
    if (latest.line !== line) {
      const raw = lines[line] ?? '';
      if (/(^|,),[^,]/.test(raw)) warn({ location, ...EMPTY_COLUMN });
      latest = { line, losses: withinLine(raw, location, warn, lossesIn) };
    }
    const loss = latest.losses[column];
    return loss === undefined
      ? refuse(`column ${column + 1} is missing`, 'Give one for each leaf.', location)
      : loss;
  }
  return { lineCount: lines.length, endsWithLineFeed, lossAt };
}

function lossesIn(line: string): number[] {
  const separators = line.includes(';') ? 'semicolons' : /\d\t+-?\d/.test(line) && 'tabs';
  if (separators)
    refuse(`the columns are separated by ${separators}`, 'Use commas, and points for decimals.');
  return line
    .split(',')
    .filter(Boolean)
    .map((piece) => Math.abs(singlePrecisionNumber(piece)));
}
