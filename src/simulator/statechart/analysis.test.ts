import { expect, test } from 'vitest';
import { and, createMachine, raise } from 'xstate';
import { SHIPPED_MODULES } from '../../catalog/catalog.js';
import { analyse } from './analysis.js';

const findings = (severity, config, inputs) =>
  analyse(createMachine({ initial: 'a', ...config }), inputs).flatMap((finding) =>
    finding.severity === severity ? finding.text : [],
  );
const errors = (states) => findings('error', { states });
const notes = (config, inputs) => findings('note', config, inputs);

const TOGGLE = { a: { on: { flip: 'b' } }, b: { on: { flip: 'a' } } };

test('a sound chart draws no finding', () => {
  expect(analyse(createMachine({ initial: 'a', states: TOGGLE }))).toEqual([]);
});

test('a state that only an unreachable one leads to is unreachable too', () => {
  expect(errors({ ...TOGGLE, c: { on: { flip: 'd' } }, d: {} })).toEqual([
    'c is unreachable',
    'd is unreachable',
  ]);
});

test.each([
  ['an unguarded one', undefined, 'ready'],
  ['one with the same guard', 'ready', 'ready'],
  ['one with a part of its guard', 'ready', and(['ready', 'willing'])],
])('a transition after %s is shadowed', (_, earlier, later) => {
  expect(errors({ a: { on: { go: [{ guard: earlier }, { guard: later }] } } })).toEqual([
    'a has a transition on go that an earlier one always takes',
  ]);
});

test('a wider guard after a narrower one is not shadowed', () => {
  expect(errors({ a: { on: { go: [{ guard: and(['ready', 'willing']) }, { guard: 'ready' }] } } })).toEqual(
    [],
  );
});

test('a cycle of always transitions is endless unless a guard can break it', () => {
  const cycle = (guard) => ({
    a: { on: { go: 'b' } },
    b: { always: 'c' },
    c: { always: { guard, target: 'b' } },
  });
  expect(errors(cycle())).toContain('b → c → b is an endless cycle of always transitions');
  expect(errors(cycle('again'))).toEqual([]);
});

test('the first state cannot branch on what its entry action stores', () => {
  expect(errors({ a: { entry: () => undefined, always: { guard: 'clear', target: 'b' } }, b: {} })).toEqual([
    expect.stringContaining('a is the first state'),
  ]);
});

test('a state is a dead end unless it or a state around it leads out', () => {
  const states = { a: { on: { flip: 'b' } }, b: { on: { flip: {} } } };
  expect(notes({ states })).toEqual(['b is a dead end: nothing leads out of it']);
  expect(notes({ states, on: { reset: '.a' } })).toEqual([]);
});

test('an event is reported in the states that neither handle nor ignore it', () => {
  const states = { ...TOGGLE, a: { on: { flip: 'b', 'timer.wait': {} } } };
  expect(notes({ states }, { expected: ['frame.data'] })).toEqual([
    'frame.data is neither handled nor declared as ignored in any state',
    'timer.wait is neither handled nor declared as ignored in b',
  ]);
  expect(notes({ states: { ...states, b: { ...TOGGLE.b, meta: { ignores: ['timer.*'] } } } })).toEqual([]);
});

test('an event that comes only at the start, or from the chart itself, concerns no other state', () => {
  const states = {
    ...TOGGLE,
    a: { entry: raise({ type: 'inner' }), on: { flip: 'b', start: {}, inner: {} } },
  };
  expect(notes({ states }, { atStart: ['start'] })).toEqual([]);
});

test.each(SHIPPED_MODULES)('the chart of $name has no error', ({ machine }) => {
  expect(analyse(machine).filter(({ severity }) => severity === 'error')).toEqual([]);
});
