import { describe, expect, it } from 'vitest';
import { InputError } from '../../../base/problems/problems.js';
import * as draw from './distributions.js';
import { momentsOf, seeded, word } from './random.fixture.js';
import { RandomStream } from './stream.js';

const { E, exp, log, PI, sqrt } = Math;

/** What a call makes of just these unit draws. */
function from(units, call) {
  const left = [...units];
  const value = call(new RandomStream({ next: () => (left.shift() ?? expect.unreachable()) * 2 ** 32 }));
  expect(left).toEqual([]);
  return value;
}

/** The two draws from which Box and Muller's method makes x. */
const normal = (x) => [1 - exp(-(x ** 2) / 2), x < 0 ? 0.5 : 0];

describe('from seed 1', () => {
  it.each([
    ['unit', (s) => s.unit(), [0.4170219984371215, 0.99718480813317, 0.720324489288032], 3],
    ['int(1)', (s) => s.int(1), [0, 0, 0], 3],
    ['int(5)', (s) => s.int(5), [3, 4, 0], 4],
    ['int(255)', (s) => s.int(255), [37, 235, 140], 3],
    ['uniform', (s) => s.uniform(2, 5), [3.2510659953113645, 4.99155442439951, 4.160973467864096], 3],
    ['intuniform', (s) => draw.intUniform(s, -2, 2), [1, 2, -2], 4],
    ['exponential', (s) => s.exponential(2), [1.0792116530237261, 11.745449721962787, 2.548250476319853], 3],
    ['normal', (s) => s.normal(0, 1), [1.0386886088254872, 1.4551316340244305, 0.01048320460088519], 6],
    [
      'truncnormal',
      (s) => draw.truncatedNormal(s, -1, 2),
      [1.0773772176509744, 1.910263268048861, 0.6970554819914865],
      8,
    ],
    ['bernoulli', (s) => draw.bernoulli(s, 0.5), [1, 0, 0], 3],
    ['poisson(4)', (s) => draw.poisson(s, 4), [4, 3, 2], 12],
    ['poisson(40)', (s) => draw.poisson(s, 40), [39, 43, 37], 8],
    ['poisson(0)', (s) => draw.poisson(s, 0), [-1, -1, -1], 0],
    [
      'gamma(2.5)',
      (s) => draw.gamma(s, 2.5, 1),
      [4.083396147298743, 7.69773426495005, 3.6710377397861165],
      9,
    ],
    [
      'gamma(0.5)',
      (s) => draw.gamma(s, 0.5, 2),
      [4.672924420974819, 2.3515339634967445, 0.3839425824249069],
      12,
    ],
  ])('%s gives the values of OMNeT++ from as many words', (_name, call, values, wordCount) => {
    const source = seeded(1);
    let taken = 0;
    const stream = new RandomStream({ next: () => (taken++, word(source)) });
    for (const value of values) expect(call(stream)).toBeCloseTo(value, 13);
    expect(taken).toBe(wordCount);
  });
});

describe('from given draws', () => {
  // prettier-ignore
  it.each([
    ['normal', (s) => s.normal(10, 3), [1 - exp(-2), 1 / 6], 10 + 3 * 2 * 0.5],
    ['truncnormal', (s) => draw.truncatedNormal(s, 1, 2), [...normal(-1), ...normal(-0.25)], 0.5],
    ['truncnormal of 0', (s) => draw.truncatedNormal(s, 0, 0), normal(1), 0],
    ['lognormal', (s) => draw.logNormal(s, 1, 0.5), normal(2), E ** 2],
    ['bernoulli', (s) => draw.bernoulli(s, 0.25), [0.25], 0],
    ['binomial', (s) => draw.binomial(s, 3.9, 0.25), [0.1, 0.3, 0.2], 2],
    ['geometric', (s) => draw.geometric(s, 0.25), [1 - 0.75 ** 3.6], 3],
    ['negbinomial', (s) => draw.negativeBinomial(s, 2, 0.5), [0.8, 0.9], 2 + 3],
    ['triang below its mode', (s) => draw.triangular(s, 1, 3, 9), [1 / 16], 2],
    ['triang above its mode', (s) => draw.triangular(s, 1, 3, 9), [1 - 25 / 48], 4],
    ['triang that only falls', (s) => draw.triangular(s, 2, 2, 6), [0.75], 4],
    ['triang that only rises', (s) => draw.triangular(s, 2, 6, 6), [0.25], 4],
    ['weibull', (s) => draw.weibull(s, 0.25, 0.5), [1 - exp(-3)], 0.25 * 3 ** 2],
    ['pareto_shifted', (s) => draw.shiftedPareto(s, 3, 5, 1), [7 / 8], 5 * 2 - 1],
    ['cauchy', (s) => draw.cauchy(s, 2, 0.5), [1 / 3], 2 + 0.5 * sqrt(3)],
    ['erlang_k', (s) => draw.erlang(s, 2.5, 6), [0.5, 0.75], 3 * log(8)],
    ['gamma_d of shape 1', (s) => draw.gamma(s, 1 + 2 ** -52, 0.5), [0.75], 0.5 * log(4)],
    ['beta', (s) => draw.beta(s, 1, 1), [0.5, 0.75], 1 / 3],
    ['chi_square, even', (s) => draw.chiSquare(s, 4.5), [0.5, 0.75], 2 * log(8)],
    ['chi_square, odd', (s) => draw.chiSquare(s, 3), [...normal(0), 0.5], 2 * (3 / 2 - 1 / 3)],
    ['student_t', (s) => draw.studentT(s, 2.5), [...normal(3), 1 - exp(-4)], 3 / sqrt(8 / 2)],
    ['poisson of 30', (s) => draw.poisson(s, 30), [2 ** -20, 2 ** -23, 0.5], 2],
  ])('%s has its closed form', (_name, call, units, value) => {
    expect(from(units, call)).toBeCloseTo(value, 6);
  });

  const d = 1.25 - 1 / 3;
  const gamma = (s) => draw.gamma(s, 1.25, 2);
  const again = [...normal(0), 0.5];

  it('gamma_d passes over a normal draw that would make it negative', () => {
    expect(from([...normal(-3), ...again], gamma)).toBeCloseTo(2 * d, 6);
  });

  it.each([-2, 0.5, 2])('gamma_d accepts the normal draw %d with the chance of Marsaglia and Tsang', (x) => {
    const v = (1 + x / sqrt(9 * d)) ** 3;
    const chance = v ** d * exp(x ** 2 / 2 + d - d * v);
    expect(from([...normal(x), chance - 1e-5], gamma)).toBeCloseTo(2 * d * v, 6);
    expect(from([...normal(x), chance + 1e-5, ...again], gamma)).toBeCloseTo(2 * d, 6);
  });

  // A candidate y is logistic. By Python's math, OMNeT++'s test refuses those from 0.5 to 14.5.
  it.each([
    [[-0.51, 20.4], 20],
    [[-0.49], 0],
    [[14.4, 15], 15],
    [[14.6], 15],
  ])('poisson(31) makes of the candidates %j the value %i', (candidates, value) => {
    const logistic = (y) => 1 / (1 + exp(((31 - y) * PI) / sqrt(3 * 31)));
    const units = candidates.flatMap((y) => (y > -0.5 ? [logistic(y), 0.5] : [logistic(y)]));
    expect(from(units, (s) => draw.poisson(s, 31))).toBe(value);
  });
});

it.each([
  ['uniform', (s) => s.uniform(2, 5), 3.5, 9 / 12],
  ['intuniform', (s) => draw.intUniform(s, 1.9, 6.9), 3.5, 35 / 12],
  ['exponential', (s) => s.exponential(2), 2, 4],
  ['normal', (s) => s.normal(5, 2), 5, 4],
  ['truncnormal', (s) => draw.truncatedNormal(s, 0, 1), sqrt(2 / PI), 1 - 2 / PI],
  ['lognormal', (s) => draw.logNormal(s, 0, 0.5), exp(0.125), (exp(0.25) - 1) * exp(0.25)],
  ['binomial', (s) => draw.binomial(s, 10, 0.3), 3, 2.1],
  ['negbinomial', (s) => draw.negativeBinomial(s, 3, 0.25), 9, 36],
  ['triang', (s) => draw.triangular(s, 0, 1, 5), 2, 21 / 18],
  ['weibull', (s) => draw.weibull(s, 2, 2), sqrt(PI), 4 - PI],
  ['pareto_shifted', (s) => log(draw.shiftedPareto(s, 5, 1, 1) + 1), 1 / 5, 1 / 25],
  ['cauchy', (s) => Math.atan(draw.cauchy(s, 0, 1)) + PI / 2, PI / 2, PI ** 2 / 12],
  ['erlang_k', (s) => draw.erlang(s, 3, 2), 2, 4 / 3],
  ['gamma_d(2.5)', (s) => draw.gamma(s, 2.5, 2), 5, 10],
  ['gamma_d(0.5)', (s) => draw.gamma(s, 0.5, 3), 1.5, 4.5],
  ['beta', (s) => draw.beta(s, 2, 3), 0.4, 0.04],
  ['chi_square', (s) => draw.chiSquare(s, 3) + draw.chiSquare(s, 4), 7, 14],
  ['student_t', (s) => 1 + draw.studentT(s, 10), 1, 1.25],
  ['poisson', (s) => draw.poisson(s, 4), 4, 4],
])('%s has the mean and the variance that theory gives', (_name, call, ...theory) => {
  const stream = seeded(1);
  const ratios = momentsOf(() => call(stream)).map((moment, at) => moment / theory[at]);
  expect(ratios).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
});

it.each([
  ['geometric', [1]],
  ['geometric', [-0.1]],
  ['triangular', [1, 0, 2]],
  ['triangular', [0, 3, 2]],
  ['triangular', [1, 1, 1]],
  ['weibull', [0, 1]],
  ['weibull', [1, 0]],
  ['shiftedPareto', [0, 1, 1]],
  ['cauchy', [1, 0]],
  ['gamma', [0, 1]],
  ['gamma', [1, 0]],
  ['gamma', [NaN, 1]],
  ['gamma', [Infinity, 1]],
  ['binomial', [10_000_001, 0.5]],
  ['poisson', [Infinity]],
])('%s refuses the arguments %s', (name, values) => {
  expect(() => draw[name](seeded(1), ...values)).toThrow(InputError);
});

it('truncnormal gives up on a mean that is far below 0', () => {
  expect(() => draw.truncatedNormal({ normal: () => -1 }, -1, 0)).toThrow('too far below 0');
});
