import { defineProcess, formatNumber, seconds, type ProcessEvent, type Time } from 'pirene/module';
import { setup } from 'xstate';
import { declaration, type Ports } from './declaration.js';
import { readFixedValues, type FixedValues } from './fixed-values.js';
import { readSources, refresh, valueAt, type Source } from './sources.js';

interface Context {
  readonly ports: Ports;
  fixed: FixedValues;
  sources: readonly Source[];
  refreshedAt: Time;
}

const REFRESH_GAP = seconds(0.01);

function answer({ ports }: Context, request: ProcessEvent, value: number): void {
  ports.trace?.(`The value at node ${request.node} is ${formatNumber(value)}`);
  ports.answer(request, value);
}

function warnOfUnusedNoise(ports: Ports): void {
  const { sigma } = ports.parameters;
  if (sigma !== declaration.parameters.sigma.default && sigma !== 0 && !ports.fixes.processNoise)
    ports.warn('sigma', 'has no effect, as in Castalia', 'Add --fixes processNoise, or remove the line.');
}

const machine = setup({
  types: { input: {} as Ports, context: {} as Context, events: {} as ProcessEvent },
  guards: {
    usesSources: ({ context }) => context.ports.parameters.inputType === 1,
    sourcesStale: ({ context }) => context.ports.now - context.refreshedAt >= REFRESH_GAP,
  },
  actions: {
    readFixedValues: ({ context }) => {
      context.fixed = readFixedValues(context.ports);
    },
    readSources: ({ context }) => {
      context.sources = readSources(context.ports);
      warnOfUnusedNoise(context.ports);
    },
    moveSources: ({ context }) => {
      context.refreshedAt = context.ports.now;
      for (const source of context.sources) refresh(source, context.refreshedAt);
    },
    answerWithFixedValue: ({ context, event }) =>
      answer(context, event, context.fixed.byNode.get(event.node) ?? context.fixed.usual),
    answerWithSum: ({ context, context: { ports, sources }, event }) => {
      const { sigma } = ports.parameters;
      const isNoisy = sigma === 0 ? ports.fixes.processNoise : ports.corrects('processNoise');
      const noise = isNoisy ? ports.random(0).normal(0, sigma) : 0;
      answer(context, event, valueAt(event.position, sources, ports) + noise);
    },
  },
}).createMachine({
  id: declaration.name,
  context: ({ input }) => ({
    ports: input,
    fixed: { usual: 0, byNode: new Map() },
    sources: [],
    refreshedAt: seconds(-1),
  }),
  initial: 'starting',
  states: {
    starting: {
      description: 'The parameter `inputType` decides.',
      always: [{ guard: 'usesSources', target: 'diffusing' }, { target: 'fixed' }],
    },
    fixed: {
      description: 'Each node has one value, at any time and place.',
      entry: 'readFixedValues',
      on: { 'process.sample': { actions: 'answerWithFixedValue' } },
    },
    diffusing: {
      description: 'The sources move when they are sampled, but at most once in 10 ms.',
      entry: 'readSources',
      on: {
        'process.sample': [
          { guard: 'sourcesStale', actions: ['moveSources', 'answerWithSum'] },
          { actions: 'answerWithSum' },
        ],
      },
    },
  },
});

export const customizablePhysicalProcess = defineProcess({ ...declaration, machine });
