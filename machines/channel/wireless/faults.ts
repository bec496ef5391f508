// Transmissions that nobody hears, for testing how a protocol copes.
import { seconds, type Time } from 'pirene/module';
import type { Ports } from './declaration.js';

export interface Outage {
  readonly sender: number;
  readonly from: Time;
  readonly until: Time;
}

export class Faults {
  readonly outages: readonly Outage[];
  private readonly lost: ReadonlySet<string>;
  private readonly counts = new Map<number, number>();

  constructor(ports: Ports) {
    const items = (name: 'lostFrames' | 'outages', form: RegExp, example: string): RegExpExecArray[] =>
      (ports.parameters[name].match(/\S+/g) ?? []).map(
        (item) =>
          form.exec(item) ??
          ports.refuse(
            name,
            `has the item "${item}"`,
            `Write items such as ${example}, with blanks between.`,
          ),
      );
    this.lost = new Set(items('lostFrames', /^(\d+):(\d+)$/, '1:3').map(([item]) => item));
    this.outages = items('outages', /^(\d+):(\d+(?:\.\d+)?)\.\.(\d+(?:\.\d+)?)$/, '1:0.5..2').map(
      ([, sender, from, until]) => ({
        sender: Number(sender),
        from: seconds(Number(from)),
        until: seconds(Number(until)),
      }),
    );
    for (const name of ['lostFrames', 'outages'] as const) {
      const senders = ports.parameters[name].match(/\d+(?=:)/g) ?? [];
      const absent = senders.find((sender) => Number(sender) >= ports.nodeCount);
      if (absent)
        ports.warn(name, `names node ${absent}, which does not exist`, 'Nodes are numbered from 0.');
    }
  }

  get any(): boolean {
    return this.lost.size + this.outages.length > 0;
  }

  /** Whether the sender's next transmission is lost, if it begins now. */
  strike(sender: number, now: Time): boolean {
    return (
      this.lost.has(`${sender}:${(this.counts.get(sender) ?? 0) + 1}`) ||
      this.outages.some((outage) => outage.sender === sender && outage.from <= now && now < outage.until)
    );
  }

  count(sender: number): void {
    this.counts.set(sender, (this.counts.get(sender) ?? 0) + 1);
  }
}
