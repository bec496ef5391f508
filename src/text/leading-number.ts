/** The decimal number at the start of a text, as C reads it: `62mW` is 62. */
export function leadingNumber(text: string): number | undefined {
  const digits = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?/.exec(text)?.[0];
  return digits === undefined ? undefined : Number(digits);
}
