import { describe, expect, it } from 'vitest';
import { momentsOf, seeded, shared, word } from './random.fixture.js';
import { withScriptedMacs } from './scripted.js';
import { perModuleStreams } from './streams.js';

describe('shared Mersenne streams', () => {
  it.each([
    [0, [2357136044, 2546248239, 3071714933, 3626093760]],
    [1, [1791095845, 4282876139, 3093770124, 4005303368]],
    [4000000000, [3764776428, 1327648490, 2929939387, 169405948]],
  ])('give the words of MT19937 for seed %d', (seed, words) => {
    const stream = seeded(seed);
    expect(words.map(() => word(stream))).toEqual(words);
  });

  it('have as word 10,000 of seed 5489 the one that the C++ standard requires of mt19937', () => {
    const stream = seeded(5489);
    expect(Array.from({ length: 10_000 }, () => word(stream)).at(-1)).toBe(4123659995);
  });

  it('count their seeds modulo 2³²', () => {
    expect(word(shared(2 ** 31, 2).streamOf('SN', 0, 1))).toBe(1791095845);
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
    expect(() => stream.unit()).toThrow(/num-rngs is 2.*at least 3/s);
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

  it('have the mean and the variance of a uniform distribution', () => {
    const stream = perModuleStreams(0).streamOf('a', 0, 0);
    expect(momentsOf(() => stream.unit())).toEqual([expect.closeTo(1 / 2, 1), expect.closeTo(1 / 12, 2)]);
  });

  it('go on where they were when asked for again', () => {
    const streams = perModuleStreams(0);
    expect(streams.streamOf('a', 0, 0)).toBe(streams.streamOf('a', 0, 0));
  });
});

describe('scripted MACs', () => {
  it('take their draws in turn from one list, each within its range, and then 0', () => {
    const streams = withScriptedMacs(shared(1), [0.25, 3, 1.5, 7.9, 4]);
    const [a, b] = ['SN.node[0].MAC', 'SN.node[1].MAC'].map((path) => streams.streamOf(path, 0, 0));
    expect([a.unit(), b.int(5), b.unit(), a.int(5), a.int(0)]).toEqual([0.25, 3, 0.5, 2, 0]);
    expect([a.unit(), a.int(5)]).toEqual([0, 0]);
  });

  it('leave the other modules their streams', () => {
    expect(word(withScriptedMacs(shared(1), [3]).streamOf('SN.node[0].Radio', 0, 0))).toBe(1791095845);
  });
});
