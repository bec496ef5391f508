import { distance } from 'fastest-levenshtein';

const WORD_BOUNDARY = /[\s_.-]|(?<=[a-z])(?=[A-Z])|(?=[A-Z][a-z]|MAC$)|(?<=\d)(?=\D)|(?<=\D)(?=\d)/;
const SEPARATORS = /[\s_.-]/g;

/** One changed letter turns a word this short into another word. */
const SHORT = 3;

/** A longer list would hide the message. */
const MOST_CHOICES = 100;

/** The candidate that a misspelt word most likely meant, if any is close enough to be worth naming. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = folded(word);
  let [best, fewest]: [string | undefined, number] = [undefined, Infinity];
  for (const candidate of candidates) {
    const edits = editsBetween(word.toLowerCase(), candidate.toLowerCase());
    if (edits < fewest && isSlipFor(typed, candidate, edits)) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** The likely fix for an unknown name: the nearest known one, and all there are. */
export function suggestOneOf(word: string, candidates: readonly string[]): string {
  const guess = nearest(word, candidates);
  const rest = candidates.length > MOST_CHOICES ? ` and ${candidates.length - MOST_CHOICES} more` : '';
  const choices = candidates.slice(0, MOST_CHOICES).join(', ') + rest;
  return `${guess === undefined ? '' : `Did you mean ${guess}? `}Choose from: ${choices}.`;
}

function isSlipFor(typed: string, candidate: string, editsAsTyped: number): boolean {
  const meant = folded(candidate);
  if (typed === meant) return true;
  if (typed.length < SHORT) return false;
  if (editsAsTyped === 1 && (typed.length !== meant.length || hasSameLetters(typed, meant))) return true;
  if (typed.length === SHORT) return false;

  const [typedPart, meantWords] = withoutSharedWords(typed, candidate);
  const meantPart = meantWords.join('');
  const lacksLastWord = meantWords.length === 1 && meant === typed + meantPart;
  if (lacksLastWord && typed.length > meantPart.length) return true;
  return (
    /\D/.test(meantPart) &&
    editsBetween(typed, meant) <= editsAllowedIn(Math.max(typedPart.length, meantPart.length))
  );
}

/** Only what differs counts: a long shared ending does not make HerdMobilityManager a LineMobilityManager. */
function withoutSharedWords(typed: string, candidate: string): [string, string[]] {
  const words = candidate.split(WORD_BOUNDARY).map(folded).filter(Boolean);
  let rest = typed;
  while (words[0] !== undefined && rest.startsWith(words[0])) rest = rest.slice(words.shift()?.length);
  for (let last = words.at(-1); last !== undefined && rest.endsWith(last); last = words.at(-1)) {
    rest = rest.slice(0, rest.length - last.length);
    words.pop();
  }
  return [rest, words];
}

function editsAllowedIn(length: number): number {
  return [SHORT, 6, 12].filter((least) => length >= least).length;
}

/** Two letters that have changed places are one slip. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && hasSameLetters(a, b) ? 1 : edits;
}

function hasSameLetters(a: string, b: string): boolean {
  return a.split('').sort().join('') === b.split('').sort().join('');
}

function folded(text: string): string {
  return text.replace(SEPARATORS, '').toLowerCase();
}
