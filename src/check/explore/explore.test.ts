import { describe, expect, test } from 'vitest';
import { exchangeFor } from './exchange.js';
import { Catalog } from '../../catalog/catalog.js';
import { explore } from './explore.js';
import { mutantsOf, withMutant } from '../search/mutants.js';
import { subjectOf } from '../subject.js';
import { trial } from '../trial.js';

const explored = (subject, losses) =>
  explore(subject, exchangeFor(subject.module, subject.definition, 2), {
    losses,
    choices: 2,
    seconds: Infinity,
  });

describe.each([
  {
    module: 'TMAC',
    // It takes a lost ACK to bring a repeated frame.
    fault: 'activity, frame.data [unicast]: without sendAck',
    property: 'repliesAtOnce',
  },
  {
    module: 'Basic802154',
    // It takes a lost request, or a lost answer to it, to bring a time-out.
    fault: 'sender.exchange.awaitingAck, timer.ack: without attempt',
    property: 'neverIdleWithAFrame',
  },
])('$module', ({ module, fault, property }) => {
  const sound = subjectOf({ module, fixes: 'all' }, new Catalog());
  const faulty = withMutant(
    sound,
    mutantsOf(sound).find(({ description }) => description === fault),
  );

  test('meets its properties on every path with a lost frame', () => {
    const { counterexample, unexplored, tested } = explored(sound, 1);
    expect({ counterexample, unexplored }).toEqual({ counterexample: undefined, unexplored: 0 });
    expect([...tested]).toEqual(expect.arrayContaining([property, 'honestSuccess', 'noNodeStuck']));
  });

  test('a planted fault is found, in a scenario that shows it again', () => {
    const { scenario, violation } = explored(faulty, 1).counterexample;
    expect(violation.property).toBe(property);
    expect(trial(faulty, scenario).violations.get(property)).toEqual(violation);
    expect(trial(sound, scenario).violations.size).toBe(0);
  });

  test('it is not found without a loss', () => {
    expect(explored(faulty, 0).counterexample).toBeUndefined();
  });
});
