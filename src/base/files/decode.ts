// The one decoder of all that people type or save.
import { isUtf8 } from 'node:buffer';

const UTF_8_MARK = /^\xef\xbb\xbf/;

/** With every line end a line feed. */
export function decode(bytes: Buffer): string {
  return decodeCharacters(bytes).replace(/\r\n?/g, '\n');
}

export function decodeCharacters(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return new TextDecoder('utf-16be').decode(bytes);
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : decodeLegacy(bytes);
}

/** A file that several editors have saved can mix UTF-8 with a code page, so each stretch is judged by itself. */
function decodeLegacy(bytes: Buffer): string {
  const windows1252 = new TextDecoder('windows-1252');
  return bytes
    .toString('latin1')
    .replace(UTF_8_MARK, '')
    .replace(/[\x80-\xff]+/g, (stretch) => {
      const own = Buffer.from(stretch, 'latin1');
      // Unless it streams, Node 20 decodes this code page as Latin-1, which has no curly quotes or dashes.
      return isUtf8(own) ? own.toString() : windows1252.decode(own, { stream: true });
    });
}
