import type { JSX } from 'preact';
import { EventLink } from './details.js';
import type { Session } from './session.js';

export function Events({ view, ask }: Session): JSX.Element {
  return (
    <section class="events">
      <h2>
        Events{' '}
        <input
          aria-label="Filter"
          placeholder="Filter: 1.mac, frame"
          onInput={(event) => void ask({ filter: event.currentTarget.value })}
        />
      </h2>
      <div class="scroll">
        <table>
          <tr>
            <th>Event</th>
            <th>Time</th>
            <th>Module</th>
            <th>Type</th>
            <th>Cause</th>
          </tr>
          {view.events.map(({ number, time, receiver, type, cause }) => (
            <tr
              key={number}
              class={number === view.event ? 'present' : ''}
              onClick={() => void ask({ command: `goto ${number}`, module: receiver })}
            >
              <td>{number}</td>
              <td>{time.toFixed(6)}</td>
              <td>{receiver}</td>
              <td>{type}</td>
              <td>{cause > 0 && <EventLink number={cause} ask={ask} />}</td>
            </tr>
          ))}
        </table>
      </div>
    </section>
  );
}
