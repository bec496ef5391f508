// For the tests of the hardware and the world: one module in a network of stand-ins. Unlike a bench, a rig has
// several nodes and a field, tells the time of each event, takes scripted draws, and can finish its run.
import { expect, onTestFinished, vi } from 'vitest';
import { standIn } from '../../src/api/testing/stand-ins.js';
import { build } from '../../src/dev/fixtures/simulate.fixture.js';
import { Alarm } from '../../src/simulator/kernel/alarm.js';
import { RandomStream } from '../../src/simulator/kernel/random/stream.js';
import { ModulePorts } from '../../src/simulator/module/ports/module-ports.js';
import { KINDS } from '../../src/simulator/network/kinds.js';

const { random } = ModulePorts.prototype;

/** Matches a number within a relative tolerance. */
export const near = (value, tolerance = 1e-9) =>
  value === 0 ? 0 : expect.closeTo(value, -Math.log10(2 * tolerance * Math.abs(value)));

/** The two unit draws from which Box and Muller's method makes this many deviations. */
export const deviations = (count) => [-Math.expm1(-(count ** 2) / 2), count < 0 ? 0.5 : 0];

/** As `[name, type, default]`, in the order in which they are evaluated. One that has no effect is marked. */
export const declared = ({ parameters }) =>
  Object.entries(parameters).map(([name, parameter]) => [
    name,
    parameter.file ? 'file' : parameter.type,
    parameter.default,
    ...(parameter.noEffect ? ['unused'] : []),
  ]);

/** The lines that the module has traced must match these, in order. */
export function expectTrace({ traces }, ...patterns) {
  expect(traces.map(({ text }) => text)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
}

/**
 * Starts the module, with Castalia's streams. `positions` has `[x, y, z]` for each node, `settings` has further lines
 * of the ini file, and `draws`, if given, has by local stream all that the module may draw.
 */
export const rig = (definition, options = {}) => new Rig(definition, options);

class Rig {
  /** What the module has told whoever watches the run. */
  reports = [];
  #sent = [];
  #streams = [];

  constructor(definition, { parameters = {}, positions = [[0]], settings = '', draws, ...environment }) {
    const { modules, lines } = standInsAround(definition);
    const { path } = KINDS[definition.kind];
    const preamble = [
      '[General]\ninclude ../Parameters/Castalia.ini\nSN.node[*].startupRandomization = 0',
      `SN.numNodes = ${positions.length}`,
      ...positions.flatMap((at, node) => at.map((value, k) => `SN.node[${node}].${'xyz'[k]}Coor = ${value}`)),
      ...lines,
      settings,
      ...Object.entries(parameters).map(([name, value]) => `${path}.${name} = ${JSON.stringify(value)}`),
    ].join('\n');
    const observer = {
      scheduled: ({ sender, receiver, event, time }) => {
        if (sender.definition === definition && receiver !== sender)
          this.#sent.push({ ...event, time, to: receiver.node?.index });
      },
      reported: (_, report) => this.reports.push(report),
    };
    this.#script(definition, draws);
    Object.assign(this, build('\n', { preamble, modules, observer, ...environment }));
    this.modules = this.network.modules.filter((module) => module.definition === definition);
    this.advance(0);
  }

  /** How many of the scripted draws are left. */
  get undrawn() {
    return this.#streams.reduce((sum, { left }) => sum + left.length, 0);
  }

  send(event, node = 0) {
    this.network.queue.send(this.modules[node], this.modules[node], event);
    return this.advance(0);
  }

  /** The event comes ahead of all that are scheduled for that instant later on. */
  sendIn(seconds, event) {
    this.network.queue.schedule(new Alarm(this.modules[0], event), Math.round(seconds * 1e12));
    return this;
  }

  /** Lets so many seconds pass, to the nearest picosecond, and runs every event up to then. */
  advance(seconds) {
    const { queue } = this.network;
    const end = new Alarm({ path: '', receive: () => undefined }, { type: 'rig.end' });
    queue.schedule(end, Math.round(seconds * 1e12));
    queue.drain(Infinity, end.time, Infinity);
    return this;
  }

  /** One of the definition's queries, such as `readRssi`. */
  ask(query, ...rest) {
    const [{ definition, chart }] = this.modules;
    return definition[query](chart.context, ...rest);
  }

  /** The events of a type sent since this was last asked, each with its node `to` and its `time` in picoseconds. */
  take(wanted) {
    const taken = this.#sent.filter(({ type }) => type === wanted);
    this.#sent = this.#sent.filter(({ type }) => type !== wanted);
    return taken;
  }

  /** Ends the run. Gives the outputs of each such module, under keys such as `name[index]: label`. */
  finish() {
    const outputs = new Map([...this.network.finish()].map((module) => [module.path, module.outputs]));
    return this.modules.map(({ path }) => (outputs.has(path) ? flattened(outputs.get(path)) : {}));
  }

  #script(definition, draws) {
    const streams = (this.#streams = [0, 1, 2].map((stream) => new Script(draws?.[stream] ?? [])));
    const spy = vi.spyOn(ModulePorts.prototype, 'random').mockImplementation(function (stream) {
      return draws && this.module.definition === definition ? streams[stream] : random.call(this, stream);
    });
    onTestFinished(() => spy.mockRestore());
  }
}

function standInsAround(definition) {
  const [modules, lines] = [[], []];
  for (const [kind, { path, chosenBy }] of Object.entries(KINDS)) {
    const name = chosenBy ? `StandIn${kind}` : path.split('.').at(-1);
    const module = kind === definition.kind ? definition : standIn(kind, name, { driftFactor: 1 });
    modules.push(module);
    if (chosenBy) lines.push(`**.${chosenBy} = "${module.name}"`);
  }
  return { modules, lines };
}

function flattened({ sums, histograms }) {
  const lines = [...sums.values()]
    .flatMap((byIndex) => [...byIndex.values()].flatMap((byLabel) => [...byLabel.values()]))
    .map(({ name, index, label, value }) => [
      name + (index < 0 ? '' : `[${index}]`) + (label && `: ${label}`),
      value,
    ]);
  return Object.fromEntries([
    ...lines,
    ...histograms.map(({ name, shape, counts }) => [name, { ...shape, counts }]),
  ]);
}

/** A unit draw is scripted as its value, and a whole number as `[value, out of how many]`. */
export class Script extends RandomStream {
  constructor(draws) {
    super(undefined);
    this.left = [...draws];
  }

  unit() {
    expect(this.left[0], 'the next scripted draw').toBeTypeOf('number');
    return this.left.shift();
  }

  int(count) {
    expect(this.left[0], 'the next scripted draw').toEqual([expect.any(Number), count]);
    return this.left.shift()[0];
  }
}
