import { describe, expect, test } from 'vitest';
import { expectTrace, TRACED } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { connected, data, joining, offer, sink, unconnected } from './rings.fixture.js';

const STATES = { unconnected, joining, connected, sink };

describe("the application's packets", () => {
  test.each(['SINK', 'PARENT', '-1', '3'])('for "%s" are broadcast with the ring', (destination) => {
    expect(connected().givePacket(destination, 20).expectUntil(1, { 0: 'data' }).events).toMatchObject([
      { nextHop: -1, packet: { source: '1', destination, bytes: 34, header: { sink: 4, level: 2 } } },
    ]);
  });

  test('for a sink or parent are numbered apart, but use up a number of the others too', () => {
    const one = connected();
    for (const destination of ['3', '3', 'SINK', 'PARENT', '3', 'SINK']) one.givePacket(destination);
    expect(one.packets.map(({ sequenceNumber }) => sequenceNumber)).toEqual([0, 1, 0, 1, 4, 2]);
  });

  test('for a neighbour need no connection and no room', () => {
    unconnected({ netBufferSize: 0 }).givePacket('3').expectUntil(1, { 0: 'data' });
  });

  test('for the sink wait for the connection, and then go out without a ring', () => {
    const one = unconnected({ netBufferSize: 2 }).givePacket('SINK').send(offer(4, 1)).givePacket('PARENT');
    one
      .givePacket('SINK')
      .expectUntil(60, { 0: 'notConnected notConnected', 50: 'connected data data setup' });
    expect(one.givePacket('SINK').events.filter(({ packet }) => packet?.payload)).toMatchObject([
      { nextHop: -1, packet: { sequenceNumber: 0, header: { sink: -120, level: -110 } } },
      { nextHop: -1, packet: { sequenceNumber: 1, header: { sink: -120, level: -110 } } },
      { nextHop: -1, packet: { sequenceNumber: 3, header: { sink: 4, level: 2 } } },
    ]);
    expect(one.finish()).toEqual({ 'Buffer overflow': { '': 1 } });
  });

  describe.each(Object.keys(STATES))('without a buffer, in the state %s', (state) => {
    test.each([
      ['', undefined],
      ['reportRoutingOverflow', 'routingBufferFull'],
    ])('with the fixes "%s" are dropped, and the application is told "%s"', (fixes, words) => {
      const one = STATES[state]({ netBufferSize: 0 }, fixes).givePacket('SINK').expectUntil(1, { 0: words });
      expect(one.finish()).toEqual({ 'Buffer overflow': { '': 1 } });
    });
  });

  test('are subject to the size limit, unlike relayed ones', () => {
    const one = connected({ maxNetFrameSize: 23, netDataFrameOverhead: 3 }).givePacket('SINK', 21);
    expect(
      one
        .givePacket('SINK', 20)
        .send(data('SINK', 4, 3))
        .packets.map(({ bytes }) => bytes),
    ).toEqual([23, 34]);
  });
});

describe('packets from the MAC', () => {
  test.each([
    ['connected', 'SINK', 4, 3, 'data data'],
    ['connected', 'SINK', 4, 2, undefined],
    ['connected', 'SINK', 4, 1, undefined],
    ['connected', 'SINK', 4, 4, undefined],
    ['connected', 'SINK', 5, 3, undefined],
    ['connected', 'PARENT', 4, 3, 'up'],
    ['connected', 'PARENT', 4, 4, undefined],
    ['connected', 'PARENT', 5, 3, undefined],
    ['connected', '1', 5, 9, 'up up'],
    ['connected', '-1', 5, 9, 'up up'],
    ['connected', '2', 4, 3, undefined],
    ['sink', 'SINK', 1, 1, 'up'],
    ['sink', 'SINK', 1, 2, undefined],
    ['sink', 'SINK', 4, 1, undefined],
    ['sink', 'PARENT', 1, 1, 'up'],
    ['sink', '-1', 4, 9, 'up up'],
    ['unconnected', '1', 4, 3, 'up up'],
    ['unconnected', 'SINK', -120, -109, undefined],
    ['joining', '-1', 4, 3, 'up up'],
    ['joining', 'SINK', 4, 3, undefined],
  ])(
    '%s: two copies for "%s" from the ring (%i, %i) lead to "%s"',
    (state, destination, centre, level, words) => {
      const copy = data(destination, centre, level);
      STATES[state]().send(copy).send(copy).expectUntil(1, { 0: words });
    },
  );

  test.each([
    [2, undefined],
    [3, 'data'],
    [5, 'data'],
  ])('with anyOuterRing, one from level %i leads to "%s" at level 2', (level, words) => {
    connected({}, 'anyOuterRing')
      .send(data('SINK', 4, level))
      .expectUntil(1, { 0: words });
  });

  test('a relay changes nothing but the level, also while it hears offers', () => {
    const { packet } = data('SINK', 4, 3, { sequenceNumber: 6 });
    expect(connected().send(offer(4, 3)).send({ type: 'packet.data', packet }).at(1).events).toEqual([
      { type: 'routing.packet', nextHop: -1, packet: { ...packet, header: { sink: 4, level: 2 } } },
    ]);
  });

  test.each([
    [[0, 1, 2, 3, 4, 0], 5],
    [[0, 1, 2, 3, 4, 5, 0], 7],
  ])('a sink remembers five numbers of a source: of %j it delivers %i', (numbers, delivered) => {
    const one = sink();
    for (const sequenceNumber of numbers) one.send(data('SINK', 1, 1, { sequenceNumber }));
    expect(one.packets).toHaveLength(delivered);
  });

  test("another protocol's are discarded", () => {
    connected()
      .send(data('1', 4, 3, { protocol: 'Other' }))
      .expectUntil(1, {});
  });
});

test('the trace has the connection, and each packet that is relayed or dropped', () => {
  const one = connected({ ...TRACED, netBufferSize: 0 })
    .send(data('SINK', 4, 3))
    .givePacket('SINK');
  expectTrace(one, '^Connected to 4 at level 2$', 'node 9', 'full');
});
