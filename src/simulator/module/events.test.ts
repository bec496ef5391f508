import { expect, test } from 'vitest';
import { eventAs } from './events.js';

test('eventAs gives an event of that type as it is', () => {
  const event = { type: 'frame.data' };
  expect(eventAs(event, 'frame.data')).toBe(event);
});

test('eventAs throws at another type, and names both', () => {
  expect(() => eventAs({ type: 'frame.ack' }, 'frame.data')).toThrow(
    'expected frame.data, but the event is frame.ack',
  );
});
