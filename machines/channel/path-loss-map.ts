import { forEachLine, refuse, singlePrecisionNumber, type TextFile, type Warn } from 'pirene/module';

export interface MappedLoss {
  readonly from: number;
  readonly to: number;
  /** In dB. */
  readonly loss: number;
}

const SYNTAX = 'Write SENDER>RECEIVER:LOSS,RECEIVER:LOSS, as in 0>1:56,2:40.5, with a point for decimals.';
const GAIN = {
  cause: 'a negative loss is a gain, so the signal arrives stronger than it was sent',
  fix: 'Write losses without a minus sign, as in 0>1:56.',
};
const GREATEST_ID = 2 ** 31 - 1;

/** In the order of the file. */
export function parsePathLossMap(file: TextFile, warn: Warn): MappedLoss[] {
  const losses: MappedLoss[] = [];
  let firstGain: { readonly file: string } | undefined;
  forEachLine(file, /^\s*#.*/s, warn, (line, location) => {
    const [from, rest] = idBefore('>', line);
    for (const piece of rest.split(',').filter((text) => text.trim() !== '')) {
      const [to, loss] = idBefore(':', piece);
      const decibels = singlePrecisionNumber(loss);
      if (decibels < 0) firstGain ??= location;
      losses.push({ from, to, loss: decibels });
    }
  });
  if (firstGain) warn({ location: firstGain, ...GAIN });
  if (losses.length === 0)
    warn({ location: { file: file.name }, cause: 'this map has no losses', fix: SYNTAX });
  return losses;
}

function idBefore(separator: string, text: string): [id: number, rest: string] {
  const end = text.indexOf(separator);
  const id = Number(/^\s*(\d+)\D*$/.exec(text.slice(0, end))?.[1]);
  if (!(id <= GREATEST_ID) || end < 0)
    refuse(`expected a node's number and '${separator}' in "${text.trim()}"`, SYNTAX);
  return [id, text.slice(end + 1)];
}
