// What one run lacks often stands in a configuration that was not chosen.
import { kindOf, type Entry, type OtherSections } from './entry.js';
import { Pattern } from './parameters/pattern.js';

const MOST_NAMED = 3;

export class SectionSearch implements OtherSections {
  constructor(private readonly sections: () => Iterable<readonly [string, Iterable<Entry>]> = () => []) {}

  setting(modulePath: string, parameter: string): string | undefined {
    return this.having(
      ({ key, value }) =>
        kindOf(key) === 'parameter' &&
        !['', 'default'].includes(value.trim()) &&
        new Pattern(key.trim()).matches(modulePath, parameter),
    );
  }

  limiting(option: string): string | undefined {
    return this.having(({ key, value }) => key.trim() === option && /[1-9]/.test(value));
  }

  defining(variable: string): string | undefined {
    return this.having(({ value }) =>
      [...value.matchAll(/\$\{\s*(\w+)\s*=/g)].some(([, name]) => name === variable),
    );
  }

  choosing(moduleName: string): string | undefined {
    return this.having(({ key, value }) => key.trim().endsWith('Name') && value.trim() === `"${moduleName}"`);
  }

  private having(wanted: (entry: Entry) => boolean): string | undefined {
    const headings = [...this.sections()]
      .filter(([name, entries]) => name !== 'General' && [...entries].some(wanted))
      .map(([name]) => `[Config ${name}]`);
    if (headings.length === 0) return undefined;
    const rest = headings.length > MOST_NAMED ? [`${headings.length - MOST_NAMED} more`] : [];
    return new Intl.ListFormat('en-GB').format([...headings.slice(0, MOST_NAMED), ...rest]);
  }
}
