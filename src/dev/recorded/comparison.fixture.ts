// When an answer of Pirene's counts as the same as Castalia's.
const PREFIX = 'Castalia|';
const NUMBER = /^-?\d+(\.\d*)?(e[-+]\d+)?$/;

/** The words of each line of a result file, without the date and the execution times. */
export function resultLines(text) {
  const lines = text
    .split('\n')
    .filter((line) => line.startsWith(PREFIX))
    .map((line) => line.slice(PREFIX.length).trim());
  const isTiming = (at) => lines[at - 1]?.startsWith('simple output name:Execution ');
  return lines
    .filter((line, at) => !line.startsWith('when:') && !isTiming(at))
    .map((line) => line.split(' '));
}

/** The cells of each line of printed tables, without padding, rules and notes. */
export function tableLines(text) {
  return text
    .split('\n')
    .filter((line) => !/^([-+\s]*$|NOTE)/.test(line))
    .map((line) => line.split('|').map((cell) => cell.trim()));
}

/** Maths libraries differ in the last bit, which can turn the last of the six digits that are printed. */
function agree(recorded, actual) {
  if (recorded === actual) return true;
  if (!NUMBER.test(recorded) || !NUMBER.test(actual)) return false;
  const [one, other] = [Number(recorded), Number(actual)];
  if (Number.isInteger(one) && Number.isInteger(other)) return one === other;
  const sixthDigit = 10 ** (Math.floor(Math.log10(Math.max(Math.abs(one), Math.abs(other)))) - 5);
  return Math.abs(one - other) < 1.001 * sixthDigit;
}

function linesAgree(recorded, actual) {
  return recorded?.length === actual?.length && recorded.every((word, at) => agree(word, actual[at]));
}

/** Describes the first line that differs, with the run, the module and the output that it belongs to. */
export function firstDifference(recorded, actual) {
  if (recorded.length === 0) return 'the recorded answer is empty';
  const longer = actual.length > recorded.length ? actual : recorded;
  const at = longer.findIndex((_, line) => !linesAgree(recorded[line], actual[line]));
  if (at < 0) return undefined;
  const before = recorded.slice(0, at).map((words) => words.join(' '));
  const place = ['label:', 'module:', ' name:'].flatMap(
    (key) => before.findLast((line) => line.includes(key)) ?? [],
  );
  const quote = (words) => (words ? `"${words.join(' ')}"` : 'nothing');
  return [...place, `Castalia has ${quote(recorded[at])}, Pirene ${quote(actual[at])}`].join('\n');
}
