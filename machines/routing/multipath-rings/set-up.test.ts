import { expect, test } from 'vitest';
import { build } from '../../../src/dev/fixtures/simulate.fixture.js';
import { defaultsOf, dialogue, expectBound } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { multipathRingsRouting } from './index.js';
import { connected, offer, sink, started, unconnected } from './rings.fixture.js';

test('a sink broadcasts one set-up packet of no bytes', () => {
  expect(started(true).expectUntil(1000, { 0: 'setup' }).events).toMatchObject([
    { nextHop: -1, packet: { source: '1', destination: '-1', bytes: 0, header: { sink: 1, level: 0 } } },
  ]);
});

test.each([50, 7])('a node connects %i ms after the first offer, and makes its own', (netSetupTimeout) => {
  const one = unconnected({ netSetupTimeout }).at(100).send(offer(4, 3)).at(105).send(offer(4, 2));
  expect(one.expectUntil(1000, { [100 + netSetupTimeout]: 'connected setup' }).events).toMatchObject([
    { sink: 4, level: 3 },
    { nextHop: -1, packet: { header: { sink: 4, level: 3 } } },
  ]);
});

test.each([
  [[2, 1, 3], { sink: 11, level: 2 }],
  [[1, 1, 1], { sink: 10, level: 2 }],
  [[5, 3, 4], { sink: 11, level: 4 }],
  [[2, 1, 0], { sink: 12, level: 1 }],
])('of the levels %j, offered for the sinks 10 to 12, it takes %j', (levels, ring) => {
  const one = unconnected();
  levels.forEach((level, k) => one.send(offer(10 + k, level)));
  expect(one.at(50).packets[0].header).toEqual(ring);
});

test.each([
  ['a sink', sink, { sink: 1, level: 0 }],
  ['a connected node', connected, { sink: 4, level: 2 }],
])('%s keeps its place whatever it is offered', (_, fixture, ring) => {
  const one = fixture().send(offer(6, 0)).at(100).send(offer(6, 0)).expectUntil(1000, {});
  expect(one.givePacket('SINK').packets[0].header).toEqual(ring);
});

test("the defaults are Castalia's", () => {
  expect(defaultsOf(multipathRingsRouting)).toEqual({
    collectTraceInfo: false,
    maxNetFrameSize: 0,
    netBufferSize: 32,
    netDataFrameOverhead: 14,
    mpathRingsSetupFrameOverhead: 13,
    netSetupTimeout: 50,
  });
});

test('netSetupTimeout cannot be negative', () => {
  expectBound(multipathRingsRouting, 'netSetupTimeout', -1, 0, { application: { isSink: false } });
});

test('an application that cannot be a sink is refused', () => {
  expect(() => dialogue(multipathRingsRouting)).toThrow('needs an application with the parameter isSink');
});

test.each([
  ['', 20, 1],
  ['', 13, 0],
  ['sizedSetupPackets', 20, 0],
])('with the fixes "%s", a set-up packet of %i bytes draws %i warnings', (fixes, bytes, count) => {
  const settings = `SN.node[*].ApplicationName = "ValueReporting"
SN.node[*].Communication.RoutingProtocolName = "MultipathRingsRouting"
SN.node[*].Communication.Routing.mpathRingsSetupFrameOverhead = ${bytes}\n`;
  const { warnings } = build(settings, { fixes });
  expect(warnings.filter((text) => text.includes('mpathRingsSetupFrameOverhead has no effect'))).toHaveLength(
    count,
  );
});

test('with sizedSetupPackets, a set-up packet has the size of its parameter', () => {
  expect(started(true, { mpathRingsSetupFrameOverhead: 20 }, 'sizedSetupPackets').packets[0].bytes).toBe(20);
});
