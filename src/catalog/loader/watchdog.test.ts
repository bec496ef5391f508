import * as Effect from 'effect/Effect';
import { describe, expect, test } from 'vitest';
import { Alarm } from '../../simulator/kernel/alarm.js';
import { EventQueue } from '../../simulator/kernel/event-queue.js';
import { againIfSuspended, attempt, makeScheduler } from '../../simulator/kernel/scheduler.js';
import { Overrun, secondsWithin } from '../../simulator/kernel/watchdog.js';
import { watchdog } from './watchdog.js';

const actor = (name, receive) => ({ path: name, title: `${name} (Probe)`, states: ['busy'], receive });
const forever = () => {
  for (;;);
};
const failureOf = (queue, seconds = 0.2) =>
  Effect.runPromise(
    Effect.flip(
      makeScheduler(queue, { time: 0, eventsPerInstant: 1e6, watchdog, secondsPerEvent: () => seconds }).run,
    ),
  );

describe('an event that never returns', () => {
  test('is named, though others came before it at that instant', async () => {
    const queue = new EventQueue();
    const [good, bad] = [actor('good', () => undefined), actor('bad', forever)];
    for (let count = 0; count < 20; count++) queue.send(good, good, { type: 'fine' });
    queue.send(good, bad, { type: 'fatal' });
    queue.send(good, good, { type: 'later' });
    const { problem } = await failureOf(queue);
    expect(problem.cause).toBe(
      'at 0 s, bad (Probe) in busy on fatal: it had not returned after 0.2 s of real time',
    );
    expect(problem.event).toBe(21);
  });

  test('is named if it is an alarm', async () => {
    const queue = new EventQueue();
    queue.schedule(new Alarm(actor('bad', forever), { type: 'timer.wait' }), 2e12);
    expect((await failureOf(queue)).problem.cause).toMatch(/^at 2 s, bad \(Probe\) in busy on timer.wait:/);
  });

  test('gets 30 s, or 3 s beyond what is left of cpu-time-limit', () => {
    expect([Infinity, 100, 1, -5].map(secondsWithin)).toEqual([30, 30, 4, 3]);
  });
});

test('process.exit fails the run, and is allowed again after it', async () => {
  const before = Object.getOwnPropertyDescriptor(process, 'exit');
  const queue = new EventQueue();
  const bad = actor('bad', () => process.exit(0));
  queue.send(bad, bad, { type: 'quit' });
  expect((await failureOf(queue, 30)).problem.cause).toMatch(/bad in busy on quit: it called process.exit/);
  expect(Object.getOwnPropertyDescriptor(process, 'exit')).toEqual(before);
});

describe('a run that the watchdog has ended', () => {
  const triesOf = (idle, ...events) => {
    let tries = 0;
    const run = attempt(() => {
      const event = events[tries++];
      if (event !== undefined) throw new Overrun({ cause: 'too long', event }, idle);
    });
    return [Effect.runSync(Effect.isSuccess(againIfSuspended(run))), tries];
  };

  test('is begun again as often as its process was suspended', () => {
    expect(triesOf(true, 5, 9)).toEqual([true, 3]);
  });

  test('fails if it waits at the same event again, or was computing', () => {
    expect(triesOf(true, 5, 5, 5)).toEqual([false, 2]);
    expect(triesOf(false, 5)).toEqual([false, 1]);
  });
});
