/** The words as a shell must be given them, so that each stays one word and nothing in it acts. */
export function shellWords(words: readonly string[]): string {
  return words.map(quoted).join(' ');
}

/** Double quotes are understood on Windows too. Single ones are for what a POSIX shell would expand within those. */
function quoted(word: string): string {
  if (/^[\w+=:./-]+$/.test(word)) return word;
  return /[$`"\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

/** Cuts a text at its blanks, except within quotes, which are removed. Nothing is expanded. */
export function splitWords(text: string): string[] {
  return (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  );
}
