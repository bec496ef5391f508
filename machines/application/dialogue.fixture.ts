// A bench that writes down when a module does what, so that tests judge it from outside. Times are in ms.
import { expect } from 'vitest';
import { Bench } from '../../src/api/testing/bench.js';
import { Alarm } from '../../src/simulator/kernel/alarm.js';

const PICOSECONDS_PER_MS = 1e9;
const RANDOM_STREAMS = [0, 1];
const USUAL_DRAW = 0.5;
const MOST_EVENTS = 20_000;
/** The layers send these, whatever the protocol. */
const UNREMARKABLE = ['notice.carrierSensed', 'notice.confirm'];

export const picoseconds = (ms) => Math.round(ms * PICOSECONDS_PER_MS);
/** Matches a time in a message, but for the truncations to whole picoseconds. */
export const timeOf = (ms) => expect.closeTo(picoseconds(ms), -1);
const toNanosecond = (ms) => Number(Number(ms).toFixed(6));

/** Takes the options of `bench`, and `draws`: by local stream, the first unit draws. All later ones are 0.5. */
export const dialogue = (definition, options = {}) => new Dialogue(definition, options);

class Dialogue extends Bench {
  /** How many draws it has made since the stopwatch was reset, by local stream. */
  drawn = [0, 0];
  /** The lines of its trace, if `collectTraceInfo` is set. */
  traces = [];
  #events = [];
  #zero = 0;
  #timeline = {};

  constructor(definition, { draws = {}, ...options }) {
    super(definition, options);
    this.willDraw(draws);
    this.network.trace = (path, text) => path === this.module.path && this.traces.push(text);
    const { radio } = this.actor.node;
    const standIn = radio.definition;
    const assessChannel = () => {
      this.#noteSent();
      this.#note('sense');
      return standIn.assessChannel();
    };
    radio.definition = { ...standIn, assessChannel };
  }

  /** All that it has sent since the stopwatch was reset. */
  get events() {
    this.#noteSent();
    return this.#events;
  }

  get frames() {
    return this.events.flatMap(({ frame }) => frame ?? []);
  }

  get packets() {
    return this.events.flatMap(({ type, packet }) => (UNREMARKABLE.includes(type) ? [] : (packet ?? [])));
  }

  willDraw(draws) {
    for (const local of RANDOM_STREAMS) {
      const script = [...(draws[local] ?? [])];
      this.actor.stream(local).unit = () => {
        this.drawn[local]++;
        return script.shift() ?? USUAL_DRAW;
      };
    }
    return this;
  }

  /** Lets time pass up to that reading of the stopwatch, the events of that instant included. */
  at(ms) {
    const { queue } = this.network;
    const end = this.#zero + picoseconds(ms);
    this.#noteSent();
    queue.schedule(new Alarm({ path: '', receive: () => undefined }, { type: 'bench.end' }), end - queue.now);
    for (let count = 0; queue.peek()?.time <= end; count++) {
      if (count > MOST_EVENTS) throw new Error('time stands still');
      queue.drain(1, Infinity, Infinity);
      this.#noteSent();
    }
    return this;
  }

  /** Forgets the past, and makes the stopwatch read 0. */
  resetStopwatch() {
    this.#noteSent();
    [this.#zero, this.#timeline, this.#events, this.drawn] = [this.network.queue.now, {}, [], [0, 0]];
    return this;
  }

  /**
   * What it has done since this was last asked, as in `{ 5: 'sense rts', 15: 'SLEEP' }`. A frame's type stands for the
   * frame and the command TX after it, `sense` for an assessment of the channel, and `up` for a packet passed upwards.
   */
  doneUntil(ms) {
    const timeline = this.at(ms).#timeline;
    this.#timeline = {};
    return timeline;
  }

  expectUntil(ms, timeline) {
    const expected = Object.entries(timeline).map(([time, words]) => [toNanosecond(time), words]);
    expect(this.doneUntil(ms)).toEqual(Object.fromEntries(expected));
    return this;
  }

  /** The times at which it did that, since this or `doneUntil` was last asked. */
  timesOf(word, untilMs) {
    return Object.entries(this.doneUntil(untilMs))
      .filter(([, words]) => words.split(' ').includes(word))
      .map(([time]) => Number(time))
      .sort((a, b) => a - b);
  }

  /** Ends the run. The sums are by output and then by index and label, as in `{ Heard: { '3 Success': 2 } }`. */
  finish() {
    const { sums = [], histograms = [] } =
      [...this.network.finish()].find(({ path }) => path === this.module.path)?.outputs ?? {};
    const lineOf = ({ index, label, value }) => [`${index < 0 ? '' : index} ${label}`.trim(), value];
    const linesOf = (indices) => [...indices.values()].flatMap((labels) => [...labels.values()].map(lineOf));
    return Object.fromEntries([
      ...[...sums].map(([name, indices]) => [name, Object.fromEntries(linesOf(indices))]),
      ...histograms.filter(({ counts }) => counts).map(({ name, counts }) => [name, counts]),
    ]);
  }

  #noteSent() {
    for (const event of this.takeSent()) {
      this.#events.push(event);
      if (!UNREMARKABLE.includes(event.type)) this.#note(wordFor(event));
    }
  }

  #note(word) {
    const time = toNanosecond((this.network.queue.now - this.#zero) / PICOSECONDS_PER_MS);
    const words = `${this.#timeline[time] ?? ''} ${word}`;
    this.#timeline[time] = words.trim().replace(/queue\((\w+)\) TX$/, '$1');
  }
}

function wordFor({ type, frame, packet }) {
  const nameIn = (dotted) => dotted.split('.')[1];
  if (type === 'mac.frame') return `queue(${nameIn(frame.type)})`;
  if (type === 'routing.packet') return nameIn(packet.type);
  return type.startsWith('packet.') ? 'up' : nameIn(type);
}

export const defaultsOf = (definition) =>
  Object.fromEntries(Object.entries(definition.parameters).map(([name, row]) => [name, row.default]));

/** The module refuses the first value in a message that names the parameter, and takes the second. */
export function expectBound(definition, name, refused, accepted, options = {}) {
  const startWith = (value) => () => dialogue(definition, { ...options, parameters: { [name]: value } });
  expect(startWith(refused)).toThrow(name);
  expect(startWith(accepted)).not.toThrow();
}

export const TRACED = { collectTraceInfo: true };

/** The wording of a trace is free, so only a telling part of each line is asked for. */
export function expectTrace(one, ...parts) {
  expect(one.traces).toEqual(parts.map((part) => expect.stringMatching(part)));
}
