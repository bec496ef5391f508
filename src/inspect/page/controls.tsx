import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { timeText } from '../wording.js';
import type { Session } from './session.js';

const MOVES = [
  { command: 'reverse', label: 'Last breakpoint', sign: '⇤', key: 'r' },
  { command: 'back', label: 'Back', sign: '←', key: 'ArrowLeft' },
  { command: 'next', label: 'Step', sign: '→', key: 'ArrowRight' },
  { command: 'continue', label: 'Next breakpoint', sign: '⇥', key: 'c' },
];
const FRAME_MS = 80;
const EXAMPLES = [
  'lost',
  'lost data in 0',
  'state sleeping in 1.radio',
  'event frame.* in mac',
  'change buffer.length in mac',
];

export function Controls({ view, ask, trouble }: Session & { trouble: string }): JSX.Element {
  const [playing, setPlaying] = useState(false);
  const [stride, setStride] = useState(10);

  useEffect(() => {
    if (!playing) return undefined;
    const stop = new AbortController();
    void (async () => {
      while (!stop.signal.aborted) {
        const [reached] = await Promise.all([
          ask({ command: `continue ${stride}` }),
          new Promise((resume) => setTimeout(resume, FRAME_MS)),
        ]);
        if (!reached || reached.ended || reached.hit !== undefined) {
          setPlaying(false);
          return;
        }
      }
    })();
    return () => stop.abort();
  }, [playing, stride, ask]);

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (
        (event.target as Element).matches('input, select') ||
        event.ctrlKey ||
        event.metaKey ||
        event.altKey
      )
        return;
      const move = MOVES.find(({ key }) => key === event.key);
      if (move) void ask({ command: event.shiftKey ? `${move.command} 100` : move.command });
      else if (event.key === ' ') setPlaying((was) => !was);
      else return;
      event.preventDefault();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [ask]);

  const entering = (commandFor: (text: string) => string) => (event: KeyboardEvent) => {
    const input = event.currentTarget as HTMLInputElement;
    if (event.key !== 'Enter' || input.value.trim() === '') return;
    void ask({ command: commandFor(input.value.trim()) });
    input.value = '';
    input.blur();
  };
  const message = trouble || view.error || (view.failure && `The next event fails: ${view.failure}`);

  return (
    <header>
      <strong>{view.title}</strong>
      {MOVES.map(({ command, label, sign, key }) => (
        <button
          key={command}
          title={key.length > 1 ? `Key: ${sign}; with Shift, 100 events` : `Key: ${key}`}
          onClick={() => void ask({ command })}
        >
          {sign} {label}
        </button>
      ))}
      <button class="play" title="Key: space" onClick={() => setPlaying(!playing)}>
        {playing ? 'Pause' : 'Play'}
      </button>
      <select
        aria-label="Speed"
        value={stride}
        onChange={(event) => setStride(Number(event.currentTarget.value))}
      >
        {[1, 10, 100, 1000].map((count) => (
          <option key={count} value={count}>
            ×{count}
          </option>
        ))}
      </select>
      <output data-testid="position">
        event {view.event} at {timeText(view.time)}
        {view.ended ? ', the end' : ''}
      </output>
      <input
        aria-label="Go to"
        placeholder="Go to: 120, or 1.5s"
        size={15}
        onKeyDown={entering((text) => (/^\d+$/.test(text) ? `goto ${text}` : `until ${text}`))}
      />
      <input
        aria-label="Breakpoint"
        placeholder="Break on: lost, state …"
        size={19}
        list="examples"
        onKeyDown={entering((text) => `break ${text}`)}
      />
      <datalist id="examples">
        {EXAMPLES.map((example) => (
          <option key={example} value={example} />
        ))}
      </datalist>
      {view.breakpoints.map(([number, text]) => (
        <button
          key={number}
          class={view.hit === number ? 'chip hit' : 'chip'}
          title="Delete this breakpoint"
          onClick={() => void ask({ command: `delete ${number}` })}
        >
          {text} ×
        </button>
      ))}
      {message && <p role="alert">{message}</p>}
    </header>
  );
}
