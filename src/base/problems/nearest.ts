import { distance } from 'fastest-levenshtein';

/** The candidate that a misspelt word most likely meant, if any is close enough to be worth naming. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, word.length / 3) + 1;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** The likely fix for an unknown name: the nearest known one, and all there are. */
export function suggestOneOf(word: string, candidates: readonly string[]): string {
  const guess = nearest(word, candidates);
  return `${guess === undefined ? '' : `Did you mean ${guess}? `}Choose from: ${candidates.join(', ')}.`;
}
