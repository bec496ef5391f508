// Arbitrary statecharts that use everything the compiled engine covers.
import fc from 'fast-check';
import { and, assign, createMachine, not, or, raise, stateIn } from 'xstate';

export const EVENTS = ['a', 'b', 'c.x', 'c.y'];
const DESCRIPTORS = [...EVENTS, 'c.*', '*', 'always', 'always', 'after', 'fixed', 'fixed'];

const index = fc.nat(50);
const guardSketch = fc.letrec((tie) => ({
  guard: fc.oneof(
    { maxDepth: 2 },
    fc.record({ divides: fc.integer({ min: 2, max: 4 }) }),
    fc.record({ inState: index, byId: fc.boolean() }),
    fc.record({ not: tie('guard') }),
    fc.record({ and: fc.array(tie('guard'), { maxLength: 2 }) }),
    fc.record({ or: fc.array(tie('guard'), { maxLength: 2 }) }),
  ),
})).guard;
const actionSketches = fc.array(
  fc.constantFrom('mutate', 'mutate', 'assign', 'dynamic', 'fixed', 'fixed', ...EVENTS),
  {
    maxLength: 2,
  },
);
const transitionSketch = fc.record({
  on: fc.constantFrom(...DESCRIPTORS),
  guard: fc.option(guardSketch, { freq: 2 }),
  target: fc.option(index, { freq: 4 }),
  reenter: fc.boolean(),
  delay: fc.integer({ min: 1, max: 3 }),
  actions: actionSketches,
});

function stateSketch(depth) {
  return fc.record({
    parallel: fc.boolean(),
    initial: index,
    entry: actionSketches,
    exit: actionSketches,
    transitions: fc.array(transitionSketch, { maxLength: 3 }),
    children:
      depth === 0
        ? fc.constant([])
        : fc.array(stateSketch(depth - 1), { minLength: depth === 3 ? 1 : 0, maxLength: 3 }),
  });
}

export const chartSketch = stateSketch(3);

function pathsOf(sketch, path = []) {
  return [path, ...sketch.children.flatMap((child, at) => pathsOf(child, [...path, `s${at}`]))];
}

/**
 * Every action is logged with a label of its own. Eventless transitions and raised events use up `fuel`,
 * which each outside event refills, so that no chart loops for ever.
 */
export function machineFrom(sketch, log, fuel) {
  const paths = pathsOf(sketch);
  const pathAt = (at) => paths[at % paths.length];
  const idOf = (path) => ['#root', ...path].join('.');
  let labels = 0;

  const guardOf = (guard) => {
    if ('divides' in guard) return { type: 'divides', params: guard.divides };
    if ('not' in guard) return not(guardOf(guard.not));
    if ('and' in guard) return and(guard.and.map(guardOf));
    if ('or' in guard) return or(guard.or.map(guardOf));
    const path = pathAt(guard.inState);
    return stateIn(guard.byId || path.length === 0 ? idOf(path) : path.join('.'));
  };
  const actionsOf = (kinds) => [
    { type: 'note', params: labels++ },
    ...kinds.map((kind) => {
      if (kind === 'dynamic') return { type: 'note', params: ({ context }) => `count ${context.count}` };
      if (kind === 'fixed') return raise({ type: 'fixed', raised: true });
      return EVENTS.includes(kind)
        ? raise(() => ({ type: fuel.left-- > 0 ? kind : 'spent', raised: true }))
        : kind;
    }),
  ];
  const configOf = ({ parallel, initial, entry, exit, transitions, children }) => {
    const config = { entry: actionsOf(entry), exit: actionsOf(exit), on: {}, after: {}, always: [] };
    for (const { on, guard, target, reenter, delay, actions } of transitions) {
      const guards = [
        ...(guard ? [guardOf(guard)] : []),
        ...(['always', '*', 'fixed'].includes(on) ? ['fuelled'] : []),
      ];
      const transition = {
        ...(guards.length > 0 && { guard: guards.length > 1 ? and(guards) : guards[0] }),
        ...(target !== null && { target: idOf(pathAt(target)), reenter }),
        actions: actionsOf(actions),
      };
      if (on === 'always') config.always.push(transition);
      else if (on === 'after') (config.after[delay] ??= []).push(transition);
      else (config.on[on] ??= []).push(transition);
    }
    if (children.length === 0) return config;
    return {
      ...config,
      ...(parallel ? { type: 'parallel' } : { initial: `s${initial % children.length}` }),
      states: Object.fromEntries(children.map((child, at) => [`s${at}`, configOf(child)])),
    };
  };

  return createMachine(
    { id: 'root', context: () => ({ count: 0 }), ...configOf(sketch) },
    {
      guards: {
        divides: ({ context }, divisor) => context.count % divisor === 0,
        fuelled: () => fuel.left-- > 0,
      },
      actions: {
        note: ({ context, event }, label) => log.push(`${label} on ${event.type} at ${context.count}`),
        mutate: ({ context }) => context.count++,
        assign: assign({ count: ({ context }) => context.count + 1 }),
      },
    },
  );
}
