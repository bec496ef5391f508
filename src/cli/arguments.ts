// Readers of flags' values.
import { InvalidArgumentError, type Command } from 'commander';

export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, at least 1.');
  return Number(text);
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number, at least 0.');
  return Number(text);
}

export function numberWithin(least: number, greatest: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && Number(text) >= least && Number(text) <= greatest) return Number(text);
    throw new InvalidArgumentError(`It must be a number from ${least} to ${greatest}.`);
  };
}

/** Castalia's scripts take a long flag by any beginning that is unique. */
export function withFlagsCompleted(args: readonly string[], command: Command): string[] {
  const takesValue = (flag: string | undefined): boolean =>
    command.options.some(
      ({ long, short, required }) => required && flag !== undefined && [long, short].includes(flag),
    );
  const completed: string[] = [];
  for (const word of args) {
    const [, start, rest = ''] = /^(--[\w-]+)(=.*)?$/s.exec(word) ?? [];
    const [only, another] = command.options.filter(
      ({ long }) => start !== undefined && long?.startsWith(start),
    );
    completed.push(only?.long && !another && !takesValue(completed.at(-1)) ? only.long + rest : word);
  }
  return completed;
}
