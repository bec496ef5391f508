export interface Mutant {
  /** From the project's root, with forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly start: number;
  readonly original: string;
  readonly replacement: string;
}

export function mutate(source: string, { file, start, original, replacement }: Mutant): string {
  if (!source.startsWith(original, start)) throw new Error(`${file} has changed since it was read`);
  return source.slice(0, start) + replacement + source.slice(start + original.length);
}

export function describeMutant({ file, line, original, replacement }: Mutant): string {
  const oneLine = (code: string): string => code.replace(/\s+/g, ' ');
  const isRemoval = ['{}', '...{}', '...[]'].includes(replacement);
  return `${file}:${line}  ${oneLine(original)}  →  ${isRemoval ? '(removed)' : oneLine(replacement)}`;
}
