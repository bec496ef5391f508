import { dividedBy, inSeconds, minus, seconds, times, type RandomStream, type Time } from 'pirene/module';
import { levelOf, sample, type Distribution, type FadingModel } from './fading-model.js';

/** Castalia's arithmetic overflows for a link that has rested longer. */
const LONGEST_REST = seconds(9223);

/** The fade of each link, in dB: a random walk that moves only when the link is used. */
export class Fades {
  private readonly stamps: Float64Array;

  constructor(
    private readonly model: FadingModel,
    private readonly fades: Float32Array,
    private readonly random: RandomStream,
  ) {
    this.stamps = new Float64Array(fades.length);
  }

  advance(link: number, now: Time): number {
    const { model, random, fades, stamps } = this;
    const rest = minus(now, stamps[link] as Time);
    // Castalia counts the milliseconds in a time, and each step of that rounds.
    const scaled = rest > LONGEST_REST ? undefined : times(rest, 1000);
    const age = scaled === undefined ? 0 : inSeconds(scaled);

    let fade = fades[link] as number;
    let unused = 0;
    if (age === 0 || age >= model.coherenceMilliseconds) {
      fade = sample(model.fresh, random);
    } else {
      unused = age;
      for (const { milliseconds, byLevel } of model.steps) {
        for (; unused >= milliseconds; unused -= milliseconds) {
          fade = sample(byLevel[levelOf(fade, model.levels)] as Distribution, random);
        }
      }
    }
    // What is too short for a step counts towards the next use.
    stamps[link] = scaled === undefined ? now : now - dividedBy(minus(scaled, seconds(age - unused)), 1000);
    return (fades[link] = fade);
  }
}
