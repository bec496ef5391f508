// A bench that notes when a MAC does what, and on which the test chooses each draw. Times are in µs.
import { vi } from 'vitest';
import { Bench } from '../../../src/api/testing/bench.js';
import { MacPorts } from '../../../src/simulator/module/ports/mac-ports.js';

const PS_PER_US = 1e6;
const PATIENCE_SECONDS = 10;

/** The MAC gets the values of `draws` in turn, and after them 0. */
export function transcribed(definition, { draws = [], ...options }) {
  const dice = { values: [...draws], thrown: [] };
  const scripted = (stream) => ({
    int(below) {
      dice.thrown.push({ stream, below });
      return dice.values.shift() ?? 0;
    },
  });
  // The bench's node 0 has the same MAC, which must not take the draws of node 1.
  const random = vi.spyOn(MacPorts.prototype, 'random').mockImplementation(function (stream) {
    return this.self === 1 ? scripted(stream) : { int: () => 0 };
  });
  try {
    return new Transcript(definition, options, dice);
  } finally {
    random.mockRestore();
  }
}

/** A frame goes by its type, such as `ack`, and a command to the radio by its state, such as `SLEEP`. */
function nameOf({ type, frame }) {
  return (frame?.type ?? type).replace(/^(frame|radioCommand)\./, '');
}

class Transcript extends Bench {
  #dice;
  #entries = [];
  #sensings = [];
  #origin = 0;

  constructor(definition, options, dice) {
    super(definition, options);
    this.#dice = dice;
    const note = () => {
      for (const event of super.takeSent())
        this.#entries.push({ time: this.time, name: nameOf(event), event });
    };
    note();
    this.network.observer.afterEvent = note;
    this.surroundings.answer = 'clear';
    Object.defineProperty(this.surroundings, 'channel', {
      get: () => {
        this.#sensings.push(this.time);
        return this.surroundings.answer;
      },
      set: (answer) => (this.surroundings.answer = answer),
    });
  }

  /** To 100 ps, which hides the picoseconds that truncation takes. */
  get time() {
    return Math.round((this.network.queue.now - this.#origin) / 100) / 10_000;
  }

  /** Moves the origin of `time`, so that the present instant is called this. */
  callNow(time) {
    this.#origin = this.network.queue.now - time * PS_PER_US;
    return this;
  }

  at(time) {
    const picoseconds = Math.round(this.#origin + time * PS_PER_US - this.network.queue.now);
    return this.advance((picoseconds + 0.5) / 1e12);
  }

  /** Lets time pass until the transcript holds this, which it may do already. */
  until(name) {
    const deadline = this.now + PATIENCE_SECONDS;
    return this.advanceUntil(() => {
      if (this.now > deadline) throw new Error(`no ${name} within ${PATIENCE_SECONDS} s`);
      return this.#entries.some((entry) => entry.name === name);
    });
  }

  willDraw(...values) {
    this.#dice.values = values;
    return this;
  }

  /** Empties the transcript. */
  forget() {
    this.#entries.length = this.#sensings.length = this.#dice.thrown.length = 0;
    return this;
  }

  takeSent() {
    return this.#entries.splice(0).map(({ event }) => event);
  }

  /** Pairs of a time and a name, without the command TX that follows each frame. */
  takeLog() {
    return this.#entries.splice(0).flatMap(({ time, name }) => (name === 'TX' ? [] : [[time, name]]));
  }

  takeTimes(wanted) {
    return this.takeLog().flatMap(([time, name]) => (name === wanted ? time : []));
  }

  /** The frames of that name, each with its time. */
  take(wanted) {
    return this.#entries
      .splice(0)
      .flatMap(({ time, name, event }) => (name === wanted ? { time, ...event.frame } : []));
  }

  /** When it has sensed the channel. */
  takeSensings() {
    return this.#sensings.splice(0);
  }

  takeDraws() {
    return this.#dice.thrown.splice(0);
  }

  /** For each draw, the number of values that it could have had. */
  takeBounds() {
    return this.takeDraws().map(({ below }) => below);
  }

  /** Ends the run, and gives the MAC's outputs by name and label. */
  outputs() {
    const own = [...this.network.finish()].find(({ path }) => path === this.module.path);
    const byLabel = (labels) => Object.fromEntries([...labels].map(([label, { value }]) => [label, value]));
    return Object.fromEntries(
      [...(own?.outputs.sums ?? [])].map(([name, byIndex]) => [name, byLabel(byIndex.get(-1))]),
    );
  }
}
