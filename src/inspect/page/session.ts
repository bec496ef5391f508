// The page's one piece of state: what it asks the server for, and the latest answer.
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Focus, Question, View } from '../page-protocol.js';

export interface Session {
  readonly view: View;
  readonly focus: Focus;
  /** Carries out a command of the stepper's, changes the focus, or both. */
  readonly ask: (change: Partial<Question>) => Promise<View | undefined>;
}

function fromAddress(): Partial<Question> {
  const fields = new URLSearchParams(location.hash.slice(1));
  const [event, module] = [fields.get('event'), fields.get('module')];
  return { ...(event !== null && { command: `goto ${event}` }), ...(module !== null && { module }) };
}

/** Questions go one at a time, and each carries the focus as it is by then. */
function connect(
  onAnswer: (view: View, focus: Focus) => void,
  onTrouble: (text: string) => void,
): Session['ask'] {
  let focus: Focus = { module: '0.mac', filter: '', span: 0.05, lag: 0 };
  let turn: Promise<View | undefined> = Promise.resolve(undefined);
  let asked = 0;
  return ({ command, ...change }) => {
    focus = {
      ...focus,
      ...(command !== undefined && { lag: 0, packet: undefined, frame: undefined }),
      ...change,
    };
    const number = ++asked;
    return (turn = turn.then(async (earlier) => {
      if (command === undefined && number < asked) return earlier;
      try {
        const response = await fetch('view', { method: 'POST', body: JSON.stringify({ ...focus, command }) });
        const view = (await response.json()) as View;
        history.replaceState(null, '', `#event=${view.event}&module=${encodeURIComponent(focus.module)}`);
        onAnswer(view, focus);
        return view;
      } catch {
        onTrouble('There is no answer. Is pirene inspect still running?');
        return undefined;
      }
    }));
  };
}

export function useSession(): { session: Session | undefined; trouble: string } {
  const [state, setState] = useState<{ view: View; focus: Focus }>();
  const [trouble, setTrouble] = useState('');
  const ask = useMemo(() => connect((view, focus) => setState({ view, focus }), setTrouble), []);
  useEffect(() => {
    const follow = (): void => void ask(fromAddress());
    follow();
    addEventListener('hashchange', follow);
  }, [ask]);
  return { session: state && { ...state, ask }, trouble };
}
