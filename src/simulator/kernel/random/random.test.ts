import { describe, expect, it } from 'vitest';
import { InputError } from '../../../base/problems/problems.js';
import * as draw from './distributions.js';
import { RandomStream } from './stream.js';
import { perModuleStreams, sharedMersenneStreams } from './streams.js';

const shared = (seedSet, streamCount = 1, fixedSeeds = new Map()) =>
  sharedMersenneStreams({ seedSet, streamCount, fixedSeeds });
const seeded = (seed) => shared(seed).streamOf('SN', 0, 0);
const word = (stream) => stream.int(0);

describe('shared Mersenne streams', () => {
  it.each([
    [0, [2357136044, 2546248239, 3071714933, 3626093760]],
    [1, [1791095845, 4282876139, 3093770124, 4005303368]],
    [4000000000, [3764776428, 1327648490, 2929939387, 169405948]],
  ])('give the words of MT19937 for seed %d', (seed, words) => {
    const stream = seeded(seed);
    expect(words.map(() => word(stream))).toEqual(words);
  });

  it('seed each stream from the seed set, unless its seed is fixed', () => {
    const streams = shared(1, 4, new Map([[3, 0]]));
    expect(word(streams.streamOf('SN', 0, 2))).toBe(3834805130);
    expect(word(streams.streamOf('SN', 0, 3))).toBe(2357136044);
  });

  it('are shared by the modules that are mapped to them', () => {
    const streams = shared(0, 2);
    expect(streams.streamOf('a', 0, 1)).toBe(streams.streamOf('b', 1, 1));
  });

  it('refuse a stream beyond their number only when it is drawn from', () => {
    const stream = shared(0, 2).streamOf('SN', 2, 2);
    expect(() => stream.unit()).toThrow('num-rngs is 2');
  });
});

describe('per-module streams', () => {
  it('differ by seed set, module and local number, and by nothing else', () => {
    const first = (seedSet, path, local, global) =>
      perModuleStreams(seedSet).streamOf(path, local, global).unit();
    expect(
      new Set([first(0, 'a', 0, 0), first(1, 'a', 0, 0), first(0, 'b', 0, 0), first(0, 'a', 1, 0)]).size,
    ).toBe(4);
    expect(first(0, 'a', 0, 0)).toBe(first(0, 'a', 0, 7));
  });

  it('go on where they were when asked for again', () => {
    const streams = perModuleStreams(0);
    expect(streams.streamOf('a', 0, 0)).toBe(streams.streamOf('a', 0, 0));
  });
});

describe('draws from seed 1', () => {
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

  it.each([
    ['lognormal', (s) => draw.logNormal(s, 0, 0.5), Math.exp(0.125)],
    ['binomial', (s) => draw.binomial(s, 10, 0.3), 3],
    ['negbinomial', (s) => draw.negativeBinomial(s, 3, 0.5), 3],
    ['triang', (s) => draw.triangular(s, 0, 1, 5), 2],
    ['weibull', (s) => draw.weibull(s, 2, 2), Math.sqrt(Math.PI)],
    ['pareto_shifted', (s) => draw.shiftedPareto(s, 5, 4, 1), 4],
    ['cauchy', (s) => Math.atan(draw.cauchy(s, 0, 1)) ** 2, Math.PI ** 2 / 12],
    ['erlang_k', (s) => draw.erlang(s, 3, 2), 2],
    ['beta', (s) => draw.beta(s, 1, 3), 0.25],
    ['chi_square', (s) => draw.chiSquare(s, 3) + draw.chiSquare(s, 4), 7],
    ['student_t', (s) => draw.studentT(s, 10) ** 2, 1.25],
  ])('%s has the mean that theory gives', (_name, call, mean) => {
    const stream = seeded(1);
    const sum = Array.from({ length: 10_000 }, () => call(stream)).reduce((a, b) => a + b);
    expect(sum / 10_000 / mean).toBeCloseTo(1, 1);
  });

  it.each([
    ['geometric', (s) => draw.geometric(s, 1)],
    ['triang', (s) => draw.triangular(s, 1, 0, 2)],
    ['gamma_d', (s) => draw.gamma(s, NaN, 1)],
    ['binomial', (s) => draw.binomial(s, Infinity, 0.5)],
    ['poisson', (s) => draw.poisson(s, Infinity)],
  ])('%s refuses arguments that make no sense', (_name, call) => {
    expect(() => call(seeded(1))).toThrow(InputError);
  });
});
