import { expect, test } from 'vitest';
import { capture } from './capture.js';

// The layouts are those of IEEE 802.15.4-2006, section 7.2, with every field's low byte first.
const hex = (bytes) => Buffer.from(bytes).toString('hex').replace(/../g, '$& ').trim();
const sender = { superframe: { pan: 0x1234 } };
const fieldsBy = (encode) => (frame) => hex(encode(frame, sender).slice(0, -2));
const data = { type: 'frame.data', source: 0x0102, destination: 7, bytes: 13 };

test.each([
  ['data, to be acknowledged', data, '61 88 00 34 12 07 00 02 01 3f 3f'],
  ['data for all', { ...data, destination: -1, bytes: 5 }, '41 88 00 34 12 ff ff 02 01'],
  [
    'a request for 3 slots',
    { ...data, type: 'frame.gtsRequest', header: { slots: 3 } },
    '23 80 00 34 12 02 01 09 23',
  ],
  [
    'an association request',
    { ...data, type: 'frame.associationRequest' },
    '23 c8 00 34 12 07 00 ff ff 02 01 00 00 00 00 00 00 01 80',
  ],
  [
    'a beacon',
    {
      type: 'frame.beacon',
      source: 5,
      header: { number: 9, beaconOrder: 6, frameOrder: 4, capSlots: 16, gts: [] },
    },
    '00 80 09 05 00 05 00 46 cf 80 00',
  ],
  [
    'a beacon that grants the last two slots',
    {
      type: 'frame.beacon',
      source: 5,
      header: {
        number: 9,
        beaconOrder: 6,
        frameOrder: 4,
        capSlots: 14,
        gts: [{ owner: 3, start: 15, length: 2 }],
      },
    },
    '00 80 09 05 00 05 00 46 cd 81 00 03 00 2e 00',
  ],
])('%s', (_, frame, fields) => {
  expect(fieldsBy(capture.createEncoder())(frame)).toBe(fields);
});

test('a frame is cut to 127 bytes', () => {
  expect(capture.createEncoder()({ ...data, bytes: 200 }, sender)).toHaveLength(127);
});

test('a repeated frame keeps its number, the next has the next, and after 255 comes 0', () => {
  const encode = capture.createEncoder();
  const fresh = Array.from({ length: 256 }, () => ({ ...data }));
  const numbers = [data, data, ...fresh].map((frame) => encode(frame, sender)[2]);
  expect([numbers.slice(0, 4), numbers.slice(-2)]).toEqual([
    [0, 0, 1, 2],
    [255, 0],
  ]);
});

test("an acknowledgement has its frame's number, and the checksum of the standard's example", () => {
  const encode = capture.createEncoder();
  for (let number = 0; number <= 0x6a; number++) encode({ ...data }, sender);
  expect(hex(encode({ type: 'frame.ack', destination: data.source }, sender))).toBe('02 00 6a e4 79');
});
