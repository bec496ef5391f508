import { expect, test } from 'vitest';
import { FADING } from './channel.fixture.js';
import { parseFadingFile } from './fading-file.js';
import { levelOf } from './fading-model.js';

const parse = (text) => parseFadingFile({ name: 'fading.txt', text }, expect.unreachable);
const list = (fades, ...lists) => ({ fades: Float32Array.from(fades), lists });

test('a file gives its levels, its steps and a distribution for each pair of them', () => {
  const text = `  % Coherence time (msec): 1
A title: with a remark
Coherence time (msec), roughly:: 50 : % Coherence time (msec): 2 : Coherence time (msec): 3
Signal variability (dB): -1:2:1
Correlation times (msec): 7.3, ,2,
2, 1: 4 : 2,-1: 3
7.3,-9: 1
7.3,0.4: 2 2.5
50, any: x -7 y 0; x = -12;; y=1e1; x=99; `;
  expect(parse(text)).toEqual({
    levels: { lowest: -1, resolution: 2, highest: 1, count: 2 },
    coherenceMilliseconds: 50,
    steps: [
      { milliseconds: 7.300000190734863, byLevel: [list([1]), list([2, 2.5])] },
      { milliseconds: 2, byLevel: [list([3]), list([4])] },
    ],
    fresh: list([-7, 0], list([-12]), list([10])),
  });
});

test('a fade has the nearest level, and the higher of two', () => {
  const levels = { lowest: -8, resolution: 4, highest: 8, count: 5 };
  const fades = [-55, -6.4, -6, -2.1, -2, 1.9, 70];
  expect(fades.map((fade) => levelOf(fade, levels))).toEqual([0, 0, 1, 1, 2, 2, 4]);
});

test.each([
  [/Coherence.*/, '', 'a heading is missing'],
  [/Correlation.*/, '', 'a heading is missing'],
  [/Signal.*/, '', '"Correlation times (msec)" comes before "Signal variability (dB)"'],
  [/Signal.*/, '$&\n$&', '"Signal variability (dB)" occurs twice'],
  [/Correlation.*/, '$&\n$&', '"Correlation times (msec)" occurs twice'],
  [/^/, 'Coherence time (msec): 1:Coherence time (msec): 1\n', '"Coherence time (msec)" occurs twice'],
  ['-4:4:4', '4:4:4', 'these are not levels'],
  ['-4:4:4', '-4:-4:4', 'these are not levels'],
  ['-4:4:4', '0:1:100000', 'these are not levels'],
  ['-4:4:4', '-4:4', 'expected a decimal number'],
  ['100, 20', '', 'the correlation times must be positive, and fall'],
  ['100, 20', '100, 100, 20', 'the correlation times must be positive, and fall'],
  ['100, 20', '100, 0', 'the correlation times must be positive, and fall'],
  [/^400.*/m, '', 'the distribution for the coherence time is missing'],
  [/^400.*/m, '$&\n$&', 'the distribution for the coherence time is given twice'],
  [/^20,4.*/m, '', 'there is no distribution for 20 ms and 4 dB'],
  [/^100,-4.*/m, '', 'there is no distribution for 100 ms and -4 dB'],
  ['20,4:', '20,1:', 'the level of "20,1" has a distribution already'],
  ['20,4:', '30,4:', '"30,4" is not a correlation time and a fade'],
  ['20,4:', '20:', '"20" is not a correlation time and a fade'],
  [': -5', ':', 'a distribution is missing after the colon'],
  ['B= -31', 'b= -31', 'there is no list B'],
  ['B= -31', 'B=', 'a list is empty'],
  ['1 A;', '1 AB;', 'expected a decimal number, but found "AB"'],
])('with %s changed to %j, it is refused: %s', (old, replacement, message) => {
  expect(() => parse(FADING.replace(old, replacement))).toThrow(message);
});
