import type { JSX } from 'preact';
import type { EventRecord, FrameRecord, Json } from '../records.js';
import { absenceText, brief, deedText, frameTitle, receptionText, timeText } from '../wording.js';
import type { Session } from './session.js';

const MOST_ROWS = 60;

export function EventLink({ number, ask }: { number: number } & Pick<Session, 'ask'>): JSX.Element {
  const go = (event: Event): void => {
    event.stopPropagation();
    void ask({ command: `goto ${number}` });
  };
  return number === 0 ? (
    <span>the set-up</span>
  ) : (
    <button class="link" onClick={go}>
      #{number}
    </button>
  );
}

function Rows({
  rows,
}: {
  rows: readonly (readonly [name: JSX.Element | string, value: JSX.Element | string, kind?: string])[];
}): JSX.Element {
  return (
    <table>
      {rows.slice(0, MOST_ROWS).map(([name, value, kind], at) => (
        <tr key={at} class={kind}>
          <th>{name}</th>
          <td>{value}</td>
        </tr>
      ))}
    </table>
  );
}

function Fields({ value }: { value: Json }): JSX.Element {
  return (
    <Rows
      rows={Object.entries(value as Record<string, Json>).map(([name, field]) => [name, brief(field, 260)])}
    />
  );
}

function FrameDetails({ frame, ask }: { frame: FrameRecord } & Pick<Session, 'ask'>): JSX.Element {
  const addresseeFirst = frame.receptions.toSorted(
    (a, b) => Number(b.node === frame.destination) - Number(a.node === frame.destination) || a.node - b.node,
  );
  return (
    <div data-testid="frame">
      <h3>
        Frame {frame.id}: {frameTitle(frame)}
      </h3>
      <p>
        {frame.bytes} bytes, sent in <EventLink number={frame.id} ask={ask} />. {absenceText(frame)}{' '}
        {frame.packet && (
          <button class="link" onClick={() => void ask({ packet: frame.packet })}>
            Follow packet {frame.packet}
          </button>
        )}
      </p>
      <Rows
        rows={addresseeFirst.map((each) => [
          `node ${each.node}`,
          `${each.power.toFixed(1)} dBm, ${receptionText(each)}`,
          each.fate === undefined || each.fate === 'received' ? '' : 'failed',
        ])}
      />
    </div>
  );
}

function EventDetails({ record, ask }: { record: EventRecord } & Pick<Session, 'ask'>): JSX.Element {
  return (
    <div data-testid="event">
      <h3>
        Event {record.number}:{' '}
        <button
          class="link"
          title="Show its statechart"
          onClick={() => void ask({ module: record.receiver })}
        >
          {record.receiver}
        </button>{' '}
        gets {record.type}
      </h3>
      <p>
        From {record.sender}, caused by <EventLink number={record.cause} ask={ask} />.
      </p>
      <Rows rows={record.deeds.map((deed) => [deed.kind, deedText(deed, record.time), deed.kind])} />
      {brief(record.payload) !== '{}' && (
        <details>
          <summary>Payload</summary>
          <Fields value={record.payload} />
        </details>
      )}
    </div>
  );
}

export function Details({
  view: { record, frame, journey, module, queue },
  focus,
  ask,
}: Session): JSX.Element {
  return (
    <section class="details">
      <div class="scroll">
        {journey && (
          <div data-testid="journey">
            <h3>Packet {focus.packet}</h3>
            <Rows
              rows={journey.map(({ event, node, text }) => [
                <EventLink key={event} number={event} ask={ask} />,
                `node ${node}: ${text}`,
              ])}
            />
          </div>
        )}
        {frame && <FrameDetails frame={frame} ask={ask} />}
        {record ? (
          <EventDetails record={record} ask={ask} />
        ) : (
          <p>
            No event has been handled yet. Press → to step, or space to play. To find a lost frame, break on
            “lost”, and press c.
          </p>
        )}
        <details open>
          <summary>Timers and context of {focus.module}</summary>
          <Rows rows={module.timers.map(({ type, time }) => [type, `due at ${timeText(time)}`])} />
          <Fields value={module.context} />
        </details>
        <details>
          <summary>Queue</summary>
          <Rows rows={queue.map(({ time, receiver, type }) => [timeText(time), `${receiver} ${type}`])} />
        </details>
      </div>
    </section>
  );
}
