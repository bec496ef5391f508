import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CASES_FOLDER = fileURLToPath(new URL('cases', import.meta.url));

/** The lines of an area's `cases.txt`: a name, the arguments of the command, and after a # what it exercises. */
export function casesOf(area) {
  const folder = join(CASES_FOLDER, area);
  const lines = readFileSync(join(folder, 'cases.txt'), 'utf8').trim().split('\n');
  return lines.map((line) => {
    const [command, purpose] = line.split(/\s+# /);
    const [name, ...args] = command.split(' ');
    const answer = () => readFileSync(join(folder, 'answers', `${name}.txt`), 'utf8');
    return {
      title: purpose ? `${name}: ${purpose}` : name,
      folder,
      args,
      answer,
    };
  });
}
