import { closeSync, openSync, readSync } from 'node:fs';

const CHUNK_BYTES = 1 << 18;
/** One serves for all files, since a study may have a small one for each of very many runs. */
let scratch: Buffer | undefined;

/** The bytes of a file, as they are asked for. */
export function* chunksOf(path: string, chunkBytes = CHUNK_BYTES): Generator<Buffer, void> {
  scratch ??= Buffer.allocUnsafe(CHUNK_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    for (let length; (length = readSync(descriptor, scratch, 0, chunkBytes, null)) > 0;)
      yield Buffer.from(scratch.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
}

/** Fewer than `length`, if the file ends before. */
export function bytesAt(path: string, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  const descriptor = openSync(path, 'r');
  try {
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
  } finally {
    closeSync(descriptor);
  }
}
