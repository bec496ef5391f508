import type { ApplicationPacket } from 'pirene/module';

interface Series {
  highest: number;
  heard: number;
  /** A bit for each number, because a long run has very many. */
  readonly bits: number[];
}

/** Which numbers have been heard of each series: the reports of one origin, or the parts of one version. */
export class HeardSeries {
  private readonly byKey = new Map<number, Series>();

  has({ data, sequenceNumber }: ApplicationPacket): boolean {
    return ((this.byKey.get(data)?.bits[sequenceNumber >>> 4] ?? 0) & bitOf(sequenceNumber)) !== 0;
  }

  /** For a packet that is new. */
  add({ data, sequenceNumber }: ApplicationPacket): void {
    const series = this.byKey.get(data) ?? { highest: 0, heard: 0, bits: [] };
    series.bits[sequenceNumber >>> 4] = (series.bits[sequenceNumber >>> 4] ?? 0) | bitOf(sequenceNumber);
    series.highest = Math.max(series.highest, sequenceNumber);
    series.heard++;
    this.byKey.set(data, series);
  }

  /** As in Castalia, what was lost after the last number heard is not counted as missed. */
  tallies(): { key: number; heard: number; missed: number }[] {
    return [...this.byKey].map(([key, { highest, heard }]) => ({ key, heard, missed: highest - heard }));
  }
}

function bitOf(sequenceNumber: number): number {
  return 1 << (sequenceNumber & 15);
}
