import { mersenne } from 'pure-rand/generator/mersenne';
import seedrandom from 'seedrandom';
import { getOrCreate } from '../../../base/get-or-create.js';
import { InputError } from '../../../base/problems/problems.js';
import { RandomStream } from './stream.js';

/** The random streams of one run. */
export interface RandomStreams {
  /** The stream behind a module's local stream, which the configuration has mapped to a global one. */
  streamOf(modulePath: string, local: number, global: number): RandomStream;
}

export interface MersenneSeeds {
  readonly streamCount: number;
  readonly seedSet: number;
  /** Seeds that overrule the seed set, by global stream. */
  readonly fixedSeeds: ReadonlyMap<number, number>;
}

/** OMNeT++'s streams: all modules that are mapped to one global stream share its sequence. */
export function sharedMersenneStreams({ streamCount, seedSet, fixedSeeds }: MersenneSeeds): RandomStreams {
  const streams = new Map<number, RandomStream>();
  const seedOf = (global: number): number =>
    fixedSeeds.get(global) ?? Math.imul(seedSet, streamCount) + global;
  return {
    streamOf(_modulePath, _local, global) {
      if (global >= streamCount) return missingStream(global, streamCount);
      return getOrCreate(streams, global, () => new RandomStream(mersenne(seedOf(global))));
    },
  };
}

/** A stream for each module, so that what one module draws never depends on which others exist. */
export function perModuleStreams(seedSet: number): RandomStreams {
  const streams = new Map<string, RandomStream>();
  return {
    streamOf(modulePath, local) {
      const seed = `${seedSet} ${modulePath} ${local}`;
      // Of seedrandom's generators, Alea hashes its seed well and has a state small enough for every module.
      return getOrCreate(streams, seed, () => {
        const generator = seedrandom.alea(seed);
        return new RandomStream({ next: () => generator.int32() });
      });
    },
  };
}

/** A module may hold a stream that does not exist, as long as it never draws from it. */
function missingStream(global: number, streamCount: number): RandomStream {
  return new RandomStream({
    next() {
      throw new InputError({
        cause: `a module draws from random stream ${global}, but num-rngs is ${streamCount}`,
        fix: `Include ../Parameters/Castalia.ini in [General], or set num-rngs to at least ${global + 1}.`,
      });
    },
  });
}
