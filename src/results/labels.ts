// The label of a run, such as `TMAC,delay=uniform(1,2),who="a,b"`, is a list of configurations and variables.

const TOKEN = /"(?:[^"\\]|\\.)*"|[,([{}\])]/gs;

/** Splits at the commas outside quotes and brackets. A bracket that is never closed protects none. */
export function partsOf(label: string): string[] {
  const commas: number[] = [];
  const commasBeforeBrackets: number[] = [];
  for (const { 0: token, index } of label.matchAll(TOKEN)) {
    if (token === ',') commas.push(index);
    else if ('([{'.includes(token)) commasBeforeBrackets.push(commas.length);
    else if (')]}'.includes(token)) commas.length = commasBeforeBrackets.pop() ?? commas.length;
  }
  return [-1, ...commas].map((comma, at) => label.slice(comma + 1, commas[at]));
}

/** A value, or a part such as `who="a,b"`, without the quotes round its one string. */
export function withoutQuotes(part: string): string {
  return part.replace(/^(\w+=|)"((?:[^"\\]|\\.)*)"$/s, '$1$2');
}
