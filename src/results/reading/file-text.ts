import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../text/problems.js';
import { decode, describeFileError } from '../../text/text-file.js';

const PIECE_BYTES = 1 << 20;
const LINE_FEED = 0x0a;

/** The text of a file, in pieces cut after a line end: a large study does not fit in one string. */
export function* piecesOfText(file: string, pieceBytes = PIECE_BYTES): Generator<string, void> {
  const descriptor = accessing(file, () => openSync(file, 'r'));
  try {
    const buffer = Buffer.allocUnsafe(pieceBytes);
    let pending = Buffer.alloc(0);
    for (let length; (length = accessing(file, () => readSync(descriptor, buffer))) > 0;) {
      pending = Buffer.concat([pending, buffer.subarray(0, length)]);
      const end = endOfLastLine(pending);
      if (end > 0) yield decode(pending.subarray(0, end));
      pending = pending.subarray(end);
    }
    yield decode(pending);
  } finally {
    closeSync(descriptor);
  }
}

function endOfLastLine(bytes: Buffer): number {
  // In little-endian UTF-16 a zero byte completes the line feed, so the last byte cannot be judged yet.
  const at = bytes.subarray(0, -1).lastIndexOf(LINE_FEED);
  return at % 2 === 0 && bytes[at + 1] === 0 ? at + 2 : at + 1;
}

function accessing<Result>(file: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw new InputError({
      cause: `cannot read "${file}": ${describeFileError(error)}`,
      fix: 'Without arguments, `pirene results` lists the result files of this folder.',
    });
  }
}
