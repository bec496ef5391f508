import { enforceLimit } from '../../../base/problems/limits.js';
import { refuse } from '../../../base/problems/problems.js';
import { builtin, type Builtin, type Builtins } from './scope.js';
import { asNumber, asString, plain, type Value } from './value.js';

function ofText(compute: (text: string) => Value): Builtin {
  return builtin(1, ([text]) => compute(asString(text)));
}

function ofTexts(compute: (text: string, part: string) => Value): Builtin {
  return builtin(2, ([text, part]) => compute(asString(text), asString(part)));
}

function count(value: Value, most = Infinity): number {
  const whole = Math.trunc(asNumber(value));
  return whole >= 0 && whole <= most ? whole : refuse(`${whole} lies outside the text`);
}

function around(find: 'indexOf' | 'lastIndexOf', side: 'before' | 'after'): Builtin {
  return ofTexts((text, part) => {
    const at = text[find](part);
    if (at < 0) return '';
    return side === 'before' ? text.slice(0, at) : text.slice(at + part.length);
  });
}

function replacing(method: 'replace' | 'replaceAll'): Builtin {
  return builtin([3, 4], ([whole, old, replacement, start = plain(0)]) => {
    const text = asString(whole);
    const from = count(start, text.length);
    let length = text.length;
    const replaced = text.slice(from)[method](asString(old), () => {
      // Nested replacements can double a text at each level.
      enforceLimit('PIRENE_MAX_TEXT', (length += asString(replacement).length));
      return asString(replacement);
    });
    return text.slice(0, from) + replaced;
  });
}

export const STRING_FUNCTIONS: Builtins = {
  length: ofText((text) => plain(text.length)),
  trim: ofText((text) => text.trim()),
  toUpper: ofText((text) => text.toUpperCase()),
  toLower: ofText((text) => text.toLowerCase()),
  contains: ofTexts((text, part) => text.includes(part)),
  startsWith: ofTexts((text, part) => text.startsWith(part)),
  endsWith: ofTexts((text, part) => text.endsWith(part)),
  indexOf: ofTexts((text, part) => plain(text.indexOf(part))),
  substringBefore: around('indexOf', 'before'),
  substringAfter: around('indexOf', 'after'),
  substringBeforeLast: around('lastIndexOf', 'before'),
  substringAfterLast: around('lastIndexOf', 'after'),
  substring: builtin([2, 3], ([whole, start, ...[length = plain(Infinity)]]) => {
    const from = count(start, asString(whole).length);
    return asString(whole).slice(from, from + count(length));
  }),
  tail: builtin(2, ([whole, length]) => {
    const text = asString(whole);
    return text.slice(Math.max(0, text.length - count(length)));
  }),
  replace: replacing('replaceAll'),
  replaceFirst: replacing('replace'),
};
