import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Session } from './session.js';

const KINDS = ['application', 'routing', 'mac', 'radio', 'resources', 'sensors', 'mobility'];

export function Statechart({ view, focus, ask }: Session): JSX.Element {
  const { module, lastTransitions, nodes } = view;
  const holder = useRef<HTMLDivElement>(null);
  const [svg, setSvg] = useState('');
  const [node = '0', kind = 'mac'] = focus.module.split('.');

  useEffect(() => {
    const stale = new AbortController();
    fetch(`chart?module=${encodeURIComponent(module.path)}`, { signal: stale.signal })
      .then(async (response) => setSvg(await response.text()))
      .catch(() => undefined);
    return () => stale.abort();
  }, [module.name]);

  useEffect(() => {
    for (const part of holder.current?.querySelectorAll('[id^="s:"], [id^="t:"]') ?? []) {
      const name = part.id.slice(2);
      const isState = part.id.startsWith('s');
      part.classList.toggle(
        'active',
        isState && module.states.some((state) => `${state}.`.startsWith(`${name}.`)),
      );
      part.classList.toggle('taken', !isState && name.split(' ').some((id) => lastTransitions.includes(id)));
    }
    [...(holder.current?.querySelectorAll('.taken') ?? [])].at(-1)?.scrollIntoView({ block: 'center' });
  }, [svg, module.states.join(), lastTransitions.join()]);

  return (
    <section class="chart">
      <h2>
        Node{' '}
        <input
          type="number"
          aria-label="Node"
          min={0}
          max={nodes.length - 1}
          value={Number(node) || 0}
          onChange={(event) => void ask({ module: `${event.currentTarget.value}.${kind}` })}
        />
        <select
          aria-label="Module"
          value={kind}
          onChange={(event) => void ask({ module: `${Number(node) || 0}.${event.currentTarget.value}` })}
        >
          {KINDS.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
        {module.name}{' '}
        <small>
          {module.running ? module.states.map((state) => state.split('.').at(-1)).join(' · ') : 'not running'}
        </small>
      </h2>
      {/* Graphviz's output, in which the server has escaped every name. */}
      <div class="scroll" ref={holder} dangerouslySetInnerHTML={{ __html: svg }} />
    </section>
  );
}
