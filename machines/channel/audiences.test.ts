import { expect, test } from 'vitest';
import { alongX, begin, end, wireless } from './channel.fixture.js';

const took = (one, type) => one.take(type).map(({ transmission, to }) => `${transmission.sender}>${to}`);

test('each end reaches the receivers of its begin in the opposite order, however transmissions overlap', () => {
  const one = wireless(alongX(0, 10, 20, 90));
  one.send(begin(0)).send(begin(2)).send(end(0)).send(begin(1)).send(begin(3));
  one.send(end(2)).send(end(3)).send(end(1));
  expect(took(one, 'signal.begin')).toEqual(['0>2', '0>1', '2>3', '2>1', '2>0', '1>2', '1>0', '3>2']);
  expect(took(one, 'signal.end')).toEqual(['0>1', '0>2', '2>0', '2>1', '2>3', '3>2', '1>0', '1>2']);
});

test('an end reaches nobody a second time', () => {
  const one = wireless(alongX(0, 10)).send(begin(0)).send(end(0)).send(end(0));
  expect(took(one, 'signal.end')).toEqual(['0>1']);
});
