import { describe, expect, test } from 'vitest';
import {
  assign,
  createMachine,
  enqueueActions,
  fromCallback,
  fromPromise,
  fromTransition,
  sendParent,
  sendTo,
  setup,
} from 'xstate';
import { simulate } from '../../dev/fixtures/simulate.fixture.js';
import { defineMac, shared } from '../module/index.js';
import { actorFeatureIn } from '../statechart/authored.js';
import { realWorldCallsIn } from '../statechart/real-time.js';

async function run(config, implementations = {}, observer?) {
  const machine = setup(implementations).createMachine({
    id: 'Own',
    context: ({ input }) => ({ ports: input }),
    ...config,
  });
  const parameters = {
    macMaxPacketSize: shared.macMaxPacketSize(0),
    macPacketOverhead: shared.macPacketOverhead(9),
  };
  const modules = [defineMac({ name: 'Own', summary: '', parameters, machine })];
  const { warnings, network } = await simulate('SN.node[*].Communication.MACProtocolName = "Own"', {
    modules,
    observer,
  });
  return { said: warnings.filter((text) => text.startsWith('Own')).join('\n'), mac: network.nodes[0].mac };
}

const atStart = (actions) => ({ on: { 'node.start': { actions } } });
const promise = fromPromise(async () => 1);

describe('what cannot work in simulated time', () => {
  test.each([
    ['an invoked promise', { invoke: { src: promise } }, {}, 'waits for a promise'],
    [
      "a child machine's",
      { invoke: { src: 'child' } },
      { actors: { child: createMachine({ invoke: { src: promise } }) } },
      'waits for a promise',
    ],
    ['a spawned one', atStart(assign({ child: ({ spawn }) => spawn(promise) })), {}, 'waits for a promise'],
    ['an async guard', {}, { guards: { ready: async () => false } }, 'async guard (ready)'],
    ['an action that awaits', atStart(async () => void (await promise)), {}, 'async action'],
  ])('is refused: %s', async (_, config, implementations, message) => {
    await expect(run(config, implementations)).rejects.toThrow(message);
  });

  test.each([
    [{ invoke: { src: fromCallback(() => undefined) } }, 'callback'],
    [atStart(() => Math.random()), 'Own uses Math.random'],
  ])('is warned of: %#', async (config, message) => {
    expect((await run(config)).said).toContain(message);
  });

  test.each([
    ['x = Date.now()', 'Date.now'],
    ['x = new Date();', 'new Date'],
    ['return setTimeout(f, 1)', 'setTimeout'],
    ['globalThis.setInterval(f, 1)', 'setInterval'],
    ['work().then(f)', '.then'],
    ['new Date(0); clock.setTimeout(f); say("Math.random")', undefined],
  ])('is found by name in %s', (code, name) => {
    expect(realWorldCallsIn(code).map(({ cause }) => /uses (.*?),/.exec(cause)[1])).toEqual(
      name ? [name] : [],
    );
  });
});

describe("xstate's actors", () => {
  test.each([
    ['({ context, spawn }) => 1', 'spawn'],
    ['act({ context: { ports }, self: me }) {}', 'self'],
    ['args => args.system.get("a")', 'system'],
    ['function (args) { const { self } = args; }', 'self'],
    ['({ context: { ports: { self } } }) => ({ self })', undefined],
    ['(args) => args.context.ports.self', undefined],
  ])('are needed, or not, by %s', (text, feature) => {
    expect(actorFeatureIn(text)).toBe(feature);
  });

  test.each([undefined, { tookTransitions: () => undefined }])(
    'a spawned machine waits in simulated time, watched by %o',
    async (observer) => {
      const child = createMachine({ after: { 500: { actions: sendParent({ type: 'rang' }) } } });
      const { mac, said } = await run(
        {
          on: {
            'node.start': {
              actions: assign({
                child: ({ spawn }) => spawn(child),
                began: ({ context }) => context.ports.now,
              }),
            },
            rang: { actions: assign({ waited: ({ context }) => context.ports.now - context.began }) },
          },
        },
        {},
        observer,
      );
      expect(mac.chart.context.waited / 1e12).toBeCloseTo(0.5, 3);
      expect(said).toContain('uses spawn, so it runs on a stock xstate actor');
    },
  );

  test('a reducer may be invoked, and a chart may send to itself', async () => {
    const { mac, said } = await run({
      invoke: { src: fromTransition((state) => state, 0) },
      initial: 'first',
      states: { first: { on: { next: 'second' } }, second: {} },
      ...atStart(sendTo(({ self }) => self, { type: 'next' })),
    });
    expect(mac.states).toEqual(['second']);
    expect(said).not.toContain('simulated time');
  });
});

describe('a first entry action that xstate works out before the node starts', () => {
  const stamp = assign({ began: ({ context }) => context.ports.now });
  const after = (guard) => ({
    initial: 'a',
    states: { a: { always: { guard, target: 'b' } }, b: { entry: stamp } },
  });

  test.each([
    ['assign', { entry: stamp }],
    ['assign', after(() => true)],
    ['enqueueActions', { entry: enqueueActions(({ context }) => context.ports.setRadio('RX')) }],
    ['params', { entry: { type: 'note', params: ({ context }) => context.ports.clock } }],
  ])('is warned of: %s', async (word, config) => {
    const { said } = await run(config, { actions: { note: () => undefined } });
    expect(said).toContain(`has ${word} among its first entry actions`);
  });

  test.each([
    { entry: assign({ left: 3, size: ({ context }) => context.ports.parameters.macPacketOverhead }) },
    after(() => false),
  ])('is not, if the moment makes no difference: %#', async (config) => {
    expect((await run(config)).said).toBe('');
  });
});
