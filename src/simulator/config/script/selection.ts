// The expression after -c, such as `A,B=5[C,D]`.
import { refuse } from '../../../base/problems/problems.js';
import { endOfString } from '../expression/tokens.js';
import { closingBrace } from '../iteration/template.js';

export interface Item {
  readonly section: string;
  /** Replaces the value of the section's only entry. */
  readonly value: string | undefined;
}

export interface Selection {
  readonly base: readonly Item[];
  /** One item of each is chosen, in every combination. */
  readonly groups: readonly (readonly Item[])[];
}

const SYNTAX = 'Separate configurations with commas, and put alternatives in brackets, as in A,B=5[C,D].';

export function parseSelection(text: string): Selection {
  const base: Item[] = [];
  const groups: Item[][] = [];
  let at = 0;

  const fail = (wanted: string): never =>
    refuse(`-c ${text}: expected ${wanted} at character ${at + 1}`, SYNTAX);
  const take = (symbol: string): boolean => text[at] === symbol && ++at > 0;
  const upTo = (stops: RegExp): number => at + (stops.exec(text.slice(at))?.index ?? text.length - at);
  const advanceTo = (end: number): string => text.slice(at, (at = end));

  function valueEnd(): number {
    if (text[at] === '"') return endOfString(text, at);
    return text.startsWith('${', at) ? closingBrace(text, at + 2) + 1 : upTo(/[,[\]]/);
  }

  function item(): Item {
    const section = advanceTo(upTo(/[,[\]=]/)).trim() || fail('the name of a configuration');
    return { section, value: take('=') ? advanceTo(valueEnd()) || fail('a value') : undefined };
  }

  for (;;) {
    if (take('[')) {
      const group = [item()];
      while (take(',')) group.push(item());
      if (!take(']')) fail("',' or ']'");
      groups.push(group);
    } else {
      base.push(item());
      if (!/^[,[]?$/.test(text.charAt(at))) fail("',' or '['");
    }
    if (at === text.length) return { base, groups };
    take(',');
  }
}
