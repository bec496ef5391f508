import { render, type JSX } from 'preact';
import { Controls } from './controls.js';
import { Details } from './details.js';
import { Events } from './events.js';
import { Field } from './field.js';
import { useSession } from './session.js';
import { Statechart } from './statechart.js';
import { Timeline } from './timeline.js';

function App(): JSX.Element {
  const { session, trouble } = useSession();
  if (!session) return <p class="message">{trouble || 'Loading the run…'}</p>;
  return (
    <main>
      <Controls {...session} trouble={trouble} />
      <Field {...session} />
      <Statechart {...session} />
      <Details {...session} />
      <Timeline {...session} />
      <Events {...session} />
    </main>
  );
}

render(<App />, document.body);
