import { chunksOf } from '../../base/files/chunks.js';
import { decode } from '../../base/files/decode.js';
import { isFileError } from '../../base/files/file-errors.js';
import { noteInput } from '../../base/files/overwriting.js';
import { enforceLimit } from '../../base/problems/limits.js';
import { refuseUnreadable } from '../../base/files/text-file.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** In UTF-16, what follows a carriage return shows only three bytes later whether it is a line feed. */
const UNDECIDED_BYTES = 3;

/** The text of a file, in pieces cut after a line end: a large study does not fit in one string. */
export function* piecesOfText(file: string, chunkBytes?: number): Generator<string, void> {
  noteInput(file);
  try {
    let pending = Buffer.alloc(0);
    for (const chunk of chunksOf(file, chunkBytes)) {
      pending = Buffer.concat([pending, chunk]);
      const end = endOfLastLine(pending);
      if (end > 0) yield decode(pending.subarray(0, end));
      pending = pending.subarray(end);
      enforceLimit('PIRENE_MAX_LINE_BYTES', pending.length, { file });
    }
    yield decode(pending);
  } catch (error) {
    if (!isFileError(error)) throw error;
    refuseUnreadable(
      '.',
      file,
      error,
      'Without arguments, `pirene results` lists the result files of this folder.',
    );
  }
}

function endOfLastLine(bytes: Buffer): number {
  const at = bytes.includes(LINE_FEED)
    ? bytes.subarray(0, -1).lastIndexOf(LINE_FEED)
    : bytes.subarray(0, -UNDECIDED_BYTES).lastIndexOf(CARRIAGE_RETURN);
  // In little-endian UTF-16, a zero byte completes the character.
  return at % 2 === 0 && bytes[at + 1] === 0 ? at + 2 : at + 1;
}
