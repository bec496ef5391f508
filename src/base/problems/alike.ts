// A slip in a line for each node, or in a value that changes from run to run, is still one slip.
import type { Problem } from './problems.js';

/** A digit within a name, as in `source_1` or `CC2420`, is not a number. */
const NUMBER = /(?<![\w.])-?\d+(?:\.\d+)?(?:e[-+]?\d+)?|(?<=\.\.)\d+/g;
const MOST_LINES_NAMED = 3;

/** Of the problems of one file that differ only in their numbers, keeps the first, which then tells of the others. */
export function withAlikeJoined(problems: readonly Problem[]): Problem[] {
  const groups = new Map<string, { first: Problem; others: Problem[] }>();
  for (const problem of problems) {
    const { location, cause, fix = '' } = problem;
    const kind = `${location?.file ?? ''}\n${`${cause}\n${fix}`.replace(NUMBER, '#')}`;
    const group = groups.get(kind);
    if (group) group.others.push(problem);
    else groups.set(kind, { first: problem, others: [] });
  }
  return [...groups.values()].map(({ first, others }) =>
    others.length === 0
      ? first
      : { ...first, cause: `${first.cause} (likewise ${describeOthers(first, others)})` },
  );
}

function describeOthers(first: Problem, others: readonly Problem[]): string {
  const lines = [...new Set(others.flatMap(({ location }) => location?.line ?? []))]
    .filter((line) => line !== first.location?.line)
    .sort((a, b) => a - b);
  if (lines.length === 0) return others.length === 1 ? 'once more' : `${others.length} more times`;
  const rest = lines.length > MOST_LINES_NAMED ? ` and ${lines.length - MOST_LINES_NAMED} more` : '';
  return `in ${lines.length === 1 ? 'line' : 'lines'} ${lines.slice(0, MOST_LINES_NAMED).join(', ')}${rest}`;
}
