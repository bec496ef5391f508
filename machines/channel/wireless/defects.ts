// Finds out whether a run meets the defects of the channel.
import type { Transmission } from 'pirene/module';
import type { FadingModel } from '../fading-model.js';
import type { Occupants, Points } from './cells.js';
import { declaration, type Ports } from './declaration.js';
import type { Links } from './links.js';

interface Layout {
  readonly points: Points;
  readonly occupants: Occupants;
  readonly fadingModel: FadingModel | undefined;
}

/** Watches for a transmission that would have reached a node, had the link not been pruned for a sender of 0 dBm. */
export class PrunedLinks {
  /** In dBm. No transmission up to this power, with its best fade, exceeds 0 dBm. */
  readonly safePower: number;
  /** By sender, the greatest power that has been examined since a node last changed its cell. */
  private readonly examined = new Map<number, number>();

  constructor(
    private readonly ports: Ports,
    private readonly layout: Layout,
    private readonly links: Links,
  ) {
    this.safePower = -(layout.fadingModel?.levels.highest ?? 0);
  }

  examine({ sender, power }: Transmission): void {
    const { ports, examined } = this;
    if (!ports.mayYetMeet('linksForLoudSenders') || power <= (examined.get(sender) ?? -Infinity)) return;
    examined.set(sender, power);
    const budget = power - this.safePower - ports.parameters.signalDeliveryThreshold;
    if (this.lacksLinkWithin(sender, budget)) ports.corrects('linksForLoudSenders');
  }

  noteMove(): void {
    if (this.examined.size > 0) this.examined.clear();
  }

  /** The shadowing of a pruned link is not kept, so its mean loss decides. */
  private lacksLinkWithin(sender: number, loss: number): boolean {
    const { d0, PLd0, pathLossExponent } = this.ports.parameters;
    const { points, occupants } = this.layout;
    const from = occupants.cellOf[sender] as number;
    const linked = new Set(this.links.targets.subarray(this.links.starts[from], this.links.starts[from + 1]));
    const reach = d0 * 10 ** ((loss - PLd0) / (10 * pathLossExponent));
    const distanceTo = (cell: number): number =>
      Math.hypot(
        ...[points.x, points.y, points.z].map((axis) => (axis[cell] as number) - (axis[from] as number)),
      );
    return occupants.cellOf.some((cell) => !linked.has(cell) && distanceTo(cell) <= reach);
  }
}

/** The default is not counted, or every run would say so: it is a study's own value that is not what it asks for. */
export function noteHalvedAsymmetry(ports: Ports): void {
  const { bidirectionalSigma } = ports.parameters;
  const isChosen = ![0, declaration.parameters.bidirectionalSigma.default].includes(bidirectionalSigma);
  if (isChosen && ports.nodeCount > 1) ports.corrects('fullAsymmetry');
}
