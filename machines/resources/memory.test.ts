import { expect, test } from 'vitest';
import { managing } from './resources.fixture.js';

test.each([
  [[60, 40], 0, undefined],
  [[60, 41], 40, 41],
  [[60, -20], 60, undefined],
  [[60, -90, 110], 100, 110],
])('of 100 bytes, the reservations %j leave %d, and %s are refused', (reservations, free, refused) => {
  const one = managing({ ramSize: 100 });
  for (const bytes of reservations) one.send({ type: 'memory.reserve', bytes });
  expect([one.ask('freeRam'), one.finish()[0]['Refused RAM']]).toEqual([free, refused]);
});
