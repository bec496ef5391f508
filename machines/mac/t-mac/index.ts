import { defineMac } from 'pirene/module';
import { and, not } from 'xstate';
import { activity } from './activity.js';
import { createContext } from './context.js';
import { declaration } from './declaration.js';
import { tMacSetup } from './setup.js';

const schedule = tMacSetup.createStateConfig({
  description: 'When cycles begin, and when the active period ends.',
  initial: 'unscheduled',
  on: { 'channel.busy': { guard: and(['awake', not('fixedPeriod')]), actions: 'extendActivePeriod' } },
  states: {
    unscheduled: {
      description: 'Only a node that is still in setup creates a schedule.',
      meta: { ignores: ['timer.cycle', 'timer.secondaryCycle', 'timer.renew'] },
      on: {
        'timer.createSchedule': {
          guard: 'inSetup',
          target: 'scheduled',
          actions: ['createSchedule', 'awaitRenewal'],
        },
        'frame.sync': { target: 'scheduled', actions: 'adoptSchedule' },
      },
    },
    scheduled: {
      description:
        'The first schedule is the primary one. The node wakes for the others too, but only to listen.',
      tags: 'scheduled',
      meta: { ignores: ['timer.createSchedule'] },
      entry: 'announceAdoption',
      on: {
        'timer.cycle': { actions: 'beginCycle' },
        'timer.secondaryCycle': { actions: 'openActivePeriod' },
        'timer.renew': { actions: ['renewSchedule', 'awaitRenewal'] },
        'frame.sync': [
          { guard: 'unknownSchedule', actions: 'addSecondary' },
          { guard: 'oldVersion' },
          { guard: 'primarySchedule', actions: 'correctPrimary' },
          { actions: 'correctSecondary' },
        ],
      },
    },
  },
});

const turn = tMacSetup.createStateConfig({
  description: 'A node starts transmissions only in the active period of its primary schedule.',
  initial: 'own',
  states: {
    own: {
      id: 'own',
      description: 'It has not slept yet in this cycle.',
      on: {
        'turn.over': 'guest',
        'channel.busy': { guard: 'contendingForRts', actions: 'countLostContention' },
      },
    },
    guest: {
      description: 'It only listens and replies.',
      on: { 'timer.cycle': 'own', 'schedule.adopted': 'own' },
    },
  },
});

const announcement = tMacSetup.createStateConfig({
  description: 'A renewal of the schedule travels one hop in each cycle.',
  initial: 'done',
  states: {
    done: {
      description: 'The neighbours have been told.',
      on: {
        'schedule.adopted': 'due',
        'timer.renew': 'due',
        'timer.cycle': { guard: 'primaryCorrected', target: 'due' },
      },
    },
    due: { id: 'due', description: 'A SYNC is to be sent.', on: { 'sync.sent': 'done' } },
  },
});

const machine = tMacSetup.createMachine({
  id: declaration.name,
  context: ({ input }) => createContext(input),
  type: 'parallel',
  meta: { ignores: ['notice.*', 'macCommand.*'] },
  states: { schedule, activity, turn, announcement },
});

export const tMac = defineMac({ ...declaration, machine });
