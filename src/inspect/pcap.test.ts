import { expect, test } from 'vitest';
import { basic802154, bypassMac } from '../../machines/index.js';
import { simulate } from '../dev/fixtures/simulate.fixture.js';
import { Capture } from './pcap.js';

const macWith = (name, linkType) => ({
  ...bypassMac,
  name,
  capture: {
    linkType,
    createEncoder:
      () =>
      (frame, { ports }) => [ports.self, frame.sequenceNumber],
  },
});

async function captured(settings, modules) {
  const pieces = [];
  const capture = new Capture((bytes) => pieces.push(bytes), [basic802154, ...modules]);
  await simulate(settings, { modules, observer: capture });
  capture.close();
  return { capture, file: Buffer.concat(pieces) };
}

test("a user's MAC is captured in the format that it declares", async () => {
  const { capture, file } = await captured('SN.node[*].Communication.MACProtocolName = "Own"', [
    macWith('Own', 148),
  ]);
  // The layout of the pcap format: 24 bytes of header, and 16 before each frame.
  expect(file.subarray(0, 8).toString('hex')).toBe('4d3cb2a102000400');
  expect(file.readUInt32LE(20)).toBe(148);
  expect(file).toHaveLength(24 + capture.frames * (16 + 2));
  expect([...file.subarray(40, 42), ...file.subarray(58, 60)]).toEqual([1, 1, 1, 2]);
});

test('frames without a format are named as left out, and the file is still valid', async () => {
  const { capture, file } = await captured('', []);
  expect([capture.frames, [...capture.omitted], file.length]).toEqual([0, ['BypassMAC'], 24]);
});

test('so are the frames of a second link type', async () => {
  const settings = `SN.numNodes = 3
SN.node[2].Application.startupDelay = 1
SN.node[2].Communication.MACProtocolName = "Later"
SN.node[0..1].Communication.MACProtocolName = "Own"`;
  const { capture, file } = await captured(settings, [macWith('Own', 148), macWith('Later', 149)]);
  expect([file.readUInt32LE(20), [...capture.omitted]]).toEqual([148, ['Later']]);
});
