import type { Location, Warn } from './problems.js';

/** What word processors and PDF files make of plain characters. A dash between words may be meant, in a file name. */
const LOOKALIKES: readonly (readonly [pattern: RegExp, plain: string, name: string])[] = [
  [/[\u201c-\u201f]/g, '"', 'a curly quote'],
  [/[\u2010\u2011\u2212]|[\u2012-\u2014](?=[\d.>])/g, '-', 'a typographic dash'],
  [/[\u00a0\u2007\u2009\u202f]/g, ' ', 'a no-break space'],
  [/[\u00ad\u200b\ufeff]/g, '', 'an invisible character'],
];

/** The line as its writer meant it, with a warning for each kind of character that had to be replaced. */
export function withPlainCharacters(line: string, location: Location, warn: Warn): string {
  if (!/[^\t -~]/.test(line)) return line;
  return LOOKALIKES.reduce(
    (text, [pattern, plain, name]) =>
      text.replace(pattern, (character) => {
        const fix = plain ? `Type '${plain}' instead.` : 'Delete it.';
        warn({ location, cause: `${name}, ${describeCharacter(character)}, is read as '${plain}'`, fix });
        return plain;
      }),
    line,
  );
}

export function describeCharacter(character: string): string {
  if (/^[ -~]$/.test(character)) return `'${character}'`;
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /\p{C}/u.test(character) ? code : `'${character}' (${code})`;
}
