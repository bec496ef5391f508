import { describeCharacter } from '../../../base/format/pasted.js';
import { refuse } from '../../../base/problems/problems.js';

export interface Token {
  readonly kind: 'number' | 'string' | 'name' | 'symbol' | 'end';
  readonly text: string;
}

const PATTERNS = [
  ['number', /0[xX][\da-fA-F]+|(\d+(\.\d+)?|\.\d+)([eE][-+]?\d+)?/y],
  ['name', /[A-Za-z_]\w*/y],
  ['symbol', /<<|>>|[=!<>]=|&&|\|\||[-+*/%^!~&|<>?:,.()[\]]/y],
] as const;

const HINTS: Readonly<Record<string, string>> = {
  "'": 'A text goes in double quotes.',
  '=': "A study variable's name has only letters and digits, as in ${packetRate=1,2}.",
  $: 'Write a study variable as ${name}.',
  ';': 'A line needs no semicolon at its end, and a comment starts with #.',
};

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source.charAt(at))) {
      at++;
      continue;
    }
    const token = tokenAt(source, at);
    tokens.push(token);
    at += token.text.length;
  }
  return tokens;
}

function tokenAt(source: string, at: number): Token {
  if (source[at] === '"') return { kind: 'string', text: source.slice(at, endOfString(source, at)) };
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0];
    if (text !== undefined) return { kind, text };
  }
  const character = String.fromCodePoint(source.codePointAt(at) ?? 0);
  return refuse(`${describeCharacter(character)} cannot be part of a value`, HINTS[character]);
}

/** The position after the quote that closes the string which opens at `start`. */
export function endOfString(source: string, start: number): number {
  for (let at = start + 1; at < source.length; at += source[at] === '\\' ? 2 : 1) {
    if (source[at] === '"') return at + 1;
  }
  return refuse(
    'a text has no closing quote',
    'Add it. Unless the file is run with --direct, a # starts a comment even inside quotes.',
  );
}

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '"',
  '\\': '\\',
  n: '\n',
  t: '\t',
  r: '\r',
  b: '\b',
  f: '\f',
};

export function stringValue(literal: string): string {
  return literal.slice(1, -1).replace(/\\(x[\da-fA-F]{1,2}|.)/gs, (escape, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return ESCAPES[code] ?? refuse(`${escape} is not an escape sequence`, 'Write a backslash as \\\\.');
  });
}
