import { spawnSync } from 'node:child_process';
import { InputError } from '../problems/problems.js';

export type PostScriptKind = 'ps' | 'eps';

const ghostscript = (kind: PostScriptKind): string[] => [
  '-q',
  '-dSAFER',
  '-sstdout=%stderr',
  `-sDEVICE=${kind}2write`,
  '-o',
  '-',
  '-',
];

/** Programs that turn a PDF on standard input into PostScript on standard output, best first. */
const CONVERTERS: Readonly<Record<string, (kind: PostScriptKind) => string[]>> = {
  pdftops: (kind) => [kind === 'eps' ? '-eps' : '-origpagesizes', '-', '-'],
  gs: ghostscript,
  // Its name on Windows.
  gswin64c: ghostscript,
};

export function toPostScript(pdf: Uint8Array, kind: PostScriptKind): Uint8Array {
  for (const [program, argumentsFor] of Object.entries(CONVERTERS)) {
    const { error, status, stdout, stderr } = spawnSync(program, argumentsFor(kind), {
      input: pdf,
      maxBuffer: Infinity,
    });
    if (error && 'code' in error && error.code === 'ENOENT') continue;
    if (status === 0) return stdout;
    const reason = status === null ? (error?.message ?? 'it was stopped') : stderr.toString().trim();
    throw new InputError({
      cause: `${program} could not make the .${kind} file: ${reason}`,
      fix: 'A .pdf file needs no converter.',
    });
  }
  throw new InputError({
    cause: `a .${kind} file needs a converter, and neither pdftops nor gs is installed`,
    fix: 'Install pdftops (apt install poppler-utils, or brew install poppler), or write a .pdf file, which needs none.',
  });
}
