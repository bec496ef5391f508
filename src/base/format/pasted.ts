import type { Location, Warn } from '../problems/problems.js';

type Lookalike = readonly [pattern: RegExp, name: string, plain?: string];

export const CURLY_QUOTES = /[\u201c-\u201f]/g;
const DASHES: Lookalike = [/[\u2010-\u2015\u2212]/g, 'a typographic dash', '-'];

/** What word processors and PDF files make of plain characters. Without `plain`, Unicode says what one stands for. */
const LOOKALIKES: readonly Lookalike[] = [
  [CURLY_QUOTES, 'a curly quote', '"'],
  DASHES,
  [/[\u00a0\u2000-\u200a\u202f\u3000]/g, 'an unusual space', ' '],
  [/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, 'an invisible character', ''],
  [/[\ufb00-\ufb04]/g, 'a ligature'],
];

/** A dash in the name of a file may well be meant. */
const ENDS_IN_FILE_NAME = /\.(ini|txt|csv|[jt]s)\W?\s*$/i;

/** The line as its writer meant it, with a warning for each character that had to be replaced. */
export function withPlainCharacters(line: string, location: Location | undefined, warn: Warn): string {
  if (!/[^\t -~]/.test(line)) return line;
  const lookalikes = LOOKALIKES.filter((each) => each !== DASHES || !ENDS_IN_FILE_NAME.test(line));
  return lookalikes.reduce(
    (text, [pattern, name, given]) =>
      text.replace(pattern, (character) => {
        const plain = given ?? character.normalize('NFKC');
        const fix = plain ? `Type '${plain}' instead.` : 'Delete it.';
        warn({ location, cause: `${name}, ${describeCharacter(character)}, is read as '${plain}'`, fix });
        return plain;
      }),
    line,
  );
}

/** The first character of a text that no plain keyboard has, described. */
export function foreignCharacterIn(text: string): string | undefined {
  const character = /[^\t -~]/u.exec(text)?.[0];
  return character && describeCharacter(character);
}

export function describeCharacter(character: string): string {
  if (/^[ -~]$/.test(character)) return `'${character}'`;
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /\p{C}/u.test(character) ? code : `'${character}' (${code})`;
}
