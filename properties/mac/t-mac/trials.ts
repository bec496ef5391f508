import type { Trials } from 'pirene/properties';
import { macBufferSize } from '../choices.js';

export const trials: Trials = {
  optional: {
    macBufferSize,
    frameTime: { from: 100, to: 600, step: 50 },
    listenTimeout: { from: 20, to: 60, step: 5 },
    contentionPeriod: { from: 1, to: 10 },
    waitTimeout: { from: 6, to: 10 },
    resyncTime: { from: 1, to: 3 },
    maxTxRetries: { from: 1, to: 5 },
    collisionResolution: [0, 2],
    allowSinkSync: [false],
    useRtsCts: [false],
    conservativeTA: [false],
    disableTAextension: [true],
    useFrts: [true],
    fullBufferPriority: [true],
    priorityLostContentions: { from: 0, to: 1 },
    priorityBufferFill: [0],
  },
  // An active period of fixed length has room for only so many attempts, and the next comes a cycle later.
  secondsPerPacket({
    disableTAextension,
    listenTimeout,
    contentionPeriod,
    waitTimeout,
    maxTxRetries,
    frameTime,
  }) {
    const perCycle = Number(listenTimeout) / (Number(contentionPeriod) + Number(waitTimeout));
    return disableTAextension ? (Number(maxTxRetries) / perCycle) * (Number(frameTime) / 1000) : 0;
  },
  small: { parameters: { frameTime: 100, resyncTime: 1 } },
};
