// Finds the entries that match a module, without trying every entry on every node.
import { getOrCreate } from '../../../base/get-or-create.js';
import type { Entry } from '../entry.js';
import { Pattern } from './pattern.js';

interface Rule {
  readonly entry: Entry;
  readonly order: number;
  /** Shared by all keys that differ only in the index that they name. */
  readonly pattern: Pattern;
  readonly from: number;
  readonly to: number;
  /** The key treats indices in some other way than by one number or range, as `node[1?]` does. */
  readonly irregular: boolean;
}

/** The entries that match each name, the winner first. */
export type Matches = ReadonlyMap<string, readonly Entry[]>;

/** Gives the very same object for all indices that the same entries apply to. */
export type MatchesByIndex = (index: number, path: string) => Matches;

const INDEX = /\[(?:(0|[1-9]\d*)|(\d*)\.\.(\d*))\]/;
const MAY_TELL_INDICES_APART = /[?{\\]|\.\.|[*[]\d/;
const NO_RULES: readonly Rule[] = [];

export class EntryIndex {
  private readonly forAll: Rule[] = [];
  private readonly forOne = new Map<number, Rule[]>();
  private readonly forSome: Rule[] = [];

  constructor(entries: readonly Entry[]) {
    const patterns = new Map<string, Pattern>();
    for (const [order, entry] of entries.entries()) {
      const shape = entry.key.replace(INDEX, '[*]');
      const irregular = MAY_TELL_INDICES_APART.test(shape);
      const key = irregular ? entry.key : shape;
      const pattern = getOrCreate(patterns, key, () => new Pattern(key));

      const [, only, least = only, greatest = only] = INDEX.exec(entry.key) ?? [];
      const [from, to] = irregular ? [0, Infinity] : [Number(least ?? 0), Number(greatest || Infinity)];
      this.add({ entry, order, pattern, from, to, irregular });
    }
  }

  /** For the modules whose paths differ from this one only in their index. */
  matcher(typicalPath: string, names: readonly string[]): MatchesByIndex {
    const namesByPattern = new Map<Pattern, string[]>();
    const namesFor = ({ pattern, irregular }: Rule, path: string): string[] => {
      if (irregular) return names.filter((name) => pattern.matches(path, name));
      return getOrCreate(namesByPattern, pattern, () =>
        names.filter((name) => pattern.matches(typicalPath, name)),
      );
    };

    const known = new Map<string, Matches>();
    return (index, path) => {
      const special = this.specialRules(index).filter((rule) => namesFor(rule, path).length > 0);
      const signature = special.map((rule) => `${rule.order} ${namesFor(rule, path).join()}`).join(';');
      return getOrCreate(known, signature, () => {
        const matches = new Map<string, Entry[]>();
        for (const rule of [...this.forAll, ...special].sort((a, b) => a.order - b.order)) {
          for (const name of namesFor(rule, path)) getOrCreate(matches, name, () => []).push(rule.entry);
        }
        return matches;
      });
    };
  }

  private add(rule: Rule): void {
    if (rule.from === rule.to) getOrCreate(this.forOne, rule.from, () => []).push(rule);
    else if (rule.irregular || rule.from > 0 || rule.to < Infinity) this.forSome.push(rule);
    else this.forAll.push(rule);
  }

  private specialRules(index: number): readonly Rule[] {
    const own = this.forOne.get(index) ?? NO_RULES;
    if (this.forSome.length === 0) return own;
    return own.concat(this.forSome.filter(({ from, to }) => index >= from && index <= to));
  }
}
