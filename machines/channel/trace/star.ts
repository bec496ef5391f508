import { milliseconds, type Time } from 'pirene/module';
import { Fades } from '../fades.js';
import { parseFadingFile } from '../fading-file.js';
import { parsePathLossMap } from '../path-loss-map.js';
import type { Ports } from './declaration.js';
import { parseMeasurements, type Measurements } from './measurements.js';

/** The losses between all nodes: measured ones to and from the coordinator, and fixed ones between leaves. */
export class Star {
  private readonly measurements: Measurements;
  private readonly timePerLine: Time;
  /** The number of each link between leaves, by `pairOf`. */
  private readonly leafLinks = new Map<number, number>();
  private readonly leafLosses: number[] = [];
  private readonly fades: Fades | undefined;
  /** The line whose time has come, and the one that is read for it. */
  private due = -1;
  private line = -1;

  constructor(private readonly ports: Ports) {
    const { coordinator, traceStep, pathlossMapFile, temporalModelParametersFile } = ports.parameters;
    if (coordinator >= ports.nodeCount)
      ports.refuse('coordinator', `is ${coordinator}, but there is no such node`);
    this.measurements = ports.load('traceFile', parseMeasurements);
    this.timePerLine = milliseconds(traceStep);

    if (pathlossMapFile) this.mapLeafLinks();
    else this.drawLeafLinks();
    if (pathlossMapFile && temporalModelParametersFile) {
      const model = ports.load('temporalModelParametersFile', parseFadingFile);
      this.fades = new Fades(model, new Float32Array(this.leafLosses.length), ports.random(2));
    }
  }

  /** In dBm, or nothing if the two have no link. */
  powerAt(receiver: number, sender: number, sent: number): number | undefined {
    const { coordinator } = this.ports.parameters;
    if (sender === coordinator || receiver === coordinator) {
      const leaf = sender + receiver - coordinator;
      return sent - this.measurements.lossAt(this.presentLine(), leaf < coordinator ? leaf : leaf - 1);
    }
    const link = this.leafLinks.get(this.pairOf(receiver, sender));
    const loss = link === undefined ? 0 : this.leafLosses[link];
    return link === undefined || !loss
      ? undefined
      : sent - loss + (this.fades?.advance(link, this.ports.now) ?? 0);
  }

  /** Castalia lets a last line without a line feed, if it has not been read yet, stand in once for a later one. */
  private presentLine(): number {
    const { lineCount, endsWithLineFeed } = this.measurements;
    const due = Math.floor(this.ports.now / this.timePerLine);
    if (due === this.due) return this.line;
    if (due >= lineCount && (endsWithLineFeed || this.line === lineCount - 1)) {
      const fix = 'Lower sim-time-limit, raise traceStep, or give more measurements.';
      this.ports.refuse('traceFile', `has ${lineCount} lines, but the run has come to line ${due + 1}`, fix);
    }
    this.due = due;
    return (this.line = Math.min(due, lineCount - 1));
  }

  private mapLeafLinks(): void {
    const { nodeCount, parameters } = this.ports;
    for (const { from, to, loss } of this.ports.load('pathlossMapFile', parsePathLossMap)) {
      // Castalia reads this map backwards.
      if (from < nodeCount && to < nodeCount) this.addLeafLink(from, to, loss + parameters.pathlossMapOffset);
    }
  }

  /** Every pair draws, also a node with itself or with the coordinator. */
  private drawLeafLinks(): void {
    const {
      nodeCount,
      parameters: { leafLinkProbability, leafPathloss },
    } = this.ports;
    if (leafLinkProbability <= 0) return;
    const random = this.ports.random(0);
    for (let receiver = 0; receiver < nodeCount; receiver++) {
      for (let sender = 0; sender < nodeCount; sender++) {
        if (random.unit() < leafLinkProbability) this.addLeafLink(receiver, sender, leafPathloss);
      }
    }
  }

  private addLeafLink(receiver: number, sender: number, loss: number): void {
    this.leafLinks.set(this.pairOf(receiver, sender), this.leafLosses.push(Math.fround(loss)) - 1);
  }

  private pairOf(receiver: number, sender: number): number {
    return receiver * this.ports.nodeCount + sender;
  }
}
