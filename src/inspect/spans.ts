import type { ModuleActor } from '../simulator/network/module-actor.js';
import { radioActivity } from './air.js';
import { secondsOf } from './plain.js';
import type { Span } from './records.js';

/** Follows the states of radios and MACs over time. */
export class Spans {
  readonly open = new Map<ModuleActor, Span>();

  constructor(private readonly onClosed: (span: Span) => void) {}

  look(module: ModuleActor): void {
    const lane = module.definition.kind;
    if (lane !== 'radio' && lane !== 'mac') return;
    const state = lane === 'radio' ? radioActivity(module) : macActivity(module);
    const earlier = this.open.get(module);
    if (earlier?.state === state) return;
    const { now, handled } = module.network.queue;
    this.open.set(module, {
      node: module.node?.index ?? 0,
      lane,
      state,
      begin: secondsOf(now),
      event: handled,
      end: undefined,
    });
    if (!earlier) return;
    earlier.end = secondsOf(now);
    if (earlier.end > earlier.begin) this.onClosed(earlier);
  }
}

const descriptions = new WeakMap<object, string>();

/** The innermost states, without the regions that have only one. */
function macActivity({ chart, running, started }: ModuleActor): string {
  if (!running) return started ? 'dead' : 'off';
  const active = chart.activeStates();
  const text =
    descriptions.get(active) ??
    active
      .filter((state) => state.type === 'atomic' && state.parent?.type === 'compound')
      .map(({ key }) => key)
      .join(', ');
  descriptions.set(active, text);
  return text;
}
