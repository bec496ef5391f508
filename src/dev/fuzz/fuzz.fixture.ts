// Mutation fuzzing. With PIRENE_FUZZ_SECONDS set, each target runs for so long from a random seed.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../base/problems/problems.js';

const SECONDS = Number(process.env.PIRENE_FUZZ_SECONDS ?? 0);

const AWKWARD = [
  ...'\n\r\t "\'\\#%$=,;:.*?!-+<>()[]{}|\0\u201c\u2013\u00a0\ufeff\u2028\u{1f600}',
  ...'0 1 -1 .5 1e9 1e308 1e999 1e-320 4294967296 9007199254740993 0x1F nan inf'.split(' '),
  ...'.. ** __proto__ constructor $&'.split(' '),
];

/** The edits take a text of bytes, and two places in it. */
function editsWith(words) {
  const word = fc.constantFrom(...words, ...AWKWARD).map((text) => Buffer.from(text).toString('latin1'));
  const noise = fc.uint8Array({ maxLength: 4 }).map((bytes) => Buffer.from(bytes).toString('latin1'));
  // Enough to overflow the stack, or to stall a parser whose time is quadratic.
  const flood = fc
    .tuple(word, fc.constantFrom(3, 40, 600, 150_000))
    .map(([text, count]) => text.repeat(count));
  const inserting = (piece) => (text, at) => text.slice(0, at) + piece + text.slice(at);
  const replacingWord = (piece) => (text, at) =>
    text.slice(0, at).replace(/(?<![\w.])[\w.]{0,30}$/, '') + piece + text.slice(at).replace(/^[\w.]*/, '');
  const reshaping = fc.constantFrom(
    (text, at) => text.slice(0, at),
    (text, at, other) => text.slice(0, at) + text.slice(at + (other % 20)),
    (text, at, other) => text.slice(0, at) + text.slice(other),
    (text, at, other) => text.slice(0, at) + text.slice(at, at + (other % 60)).repeat(50) + text.slice(at),
  );
  return fc.oneof(
    { weight: 8, arbitrary: word.map(replacingWord) },
    { weight: 5, arbitrary: word.map(inserting) },
    { weight: 4, arbitrary: reshaping },
    { weight: 2, arbitrary: noise.map(inserting) },
    { weight: 1, arbitrary: flood.map(inserting) },
  );
}

/** Mostly one of the samples with a few faults, which reaches deep into a parser; sometimes any bytes at all. */
export function damaged(samples, words = []) {
  const place = fc.noBias(fc.nat());
  const edits = fc.array(fc.tuple(editsWith(words), place, place), { maxLength: 4 });
  const edited = fc.tuple(fc.constantFrom(...samples), edits).map(([sample, steps]) => {
    const apply = (text, [edit, at, other]) => edit(text, at % (text.length + 1), other % (text.length + 1));
    return Buffer.from(steps.reduce(apply, Buffer.from(sample).toString('latin1')), 'latin1');
  });
  const anyBytes = fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes));
  return fc.oneof({ weight: 19, arbitrary: edited }, { weight: 1, arbitrary: anyBytes });
}

/**
 * Each target is a `name`, an `input` and a `parse`, which must give a result or an InputError. That must have a
 * location, unless the target `hasNoFile`, as what is typed at a prompt has not.
 */
export function fuzz(title, { runs, targets }) {
  const inputs = fc.record(Object.fromEntries(targets.map(({ name, input }) => [name, input])));
  const settings = SECONDS
    ? { numRuns: Infinity, interruptAfterTimeLimit: 1000 * SECONDS }
    : { numRuns: runs, seed: 1 };

  test(title, { timeout: 180_000 + 1000 * SECONDS }, async () => {
    const tally = Object.fromEntries(
      targets.map(({ name }) => [name, { accepted: 0, refused: 0, slowestMs: 0 }]),
    );
    const property = fc.asyncProperty(inputs, async (input) => {
      for (const target of targets) {
        const [counts, bytes, before] = [tally[target.name], input[target.name], process.cpuUsage()];
        counts[await outcomeOf(target, bytes)]++;
        // A long run shows its slowest input, which is how a near hang comes to light.
        const ms = Math.round(process.cpuUsage(before).user / 1000);
        if (SECONDS && ms > counts.slowestMs)
          Object.assign(counts, { slowestMs: ms, slowest: shown(bytes).slice(0, 400) });
      }
    });
    const reporter = ({ counterexample, errorInstance, seed }) => {
      if (counterexample) throw new Error(`with the seed ${seed}`, { cause: errorInstance });
    };
    await fc.assert(property, { ...settings, reporter });
    if (SECONDS) console.log(title, tally);
    // Input that is always refused, or never, would test little.
    for (const [name, { accepted, refused }] of Object.entries(tally))
      expect(Math.min(accepted, refused), name).toBeGreaterThan(0);
  });
}

async function outcomeOf({ name, parse, hasNoFile }, bytes) {
  try {
    await parse(bytes);
    return 'accepted';
  } catch (error) {
    if (error instanceof InputError && (hasNoFile || error.problem.location)) return 'refused';
    throw new Error(`${name}: a crash, or an error without a place, for ${shown(bytes)}`, { cause: error });
  }
}

function shown(bytes) {
  return JSON.stringify(bytes.toString('latin1').replace(/(.{1,20}?)\1{20,}/gs, '$1$1…'));
}
