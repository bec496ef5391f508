import { refuse } from '../../../base/problems/problems.js';
import type { NodeKind } from '../definition.js';
import type { Position } from '../messages.js';
import type { ParameterValue } from '../parameters.js';
import type { WiredNetwork, WiredNode } from '../wiring.js';

/** What no real node could know. It is for baselines, oracles and measurements, not for a protocol to be published. */
export class Omniscient {
  /** @internal */
  constructor(private readonly network: WiredNetwork) {}

  positionOf(node: number): Position {
    return this.nodeAt(node).position;
  }

  parameterOf(node: number, module: NodeKind, name: string): ParameterValue | undefined {
    return this.nodeAt(node)[module].configured.values[name];
  }

  /** Whether the node has started, and has not died or stopped. */
  isRunning(node: number): boolean {
    return this.nodeAt(node).resources.running;
  }

  /** The mean path loss in dB to each node that this one can reach. Empty before the run begins, and with TraceChannel. */
  linksFrom(node: number): ReadonlyMap<number, number> {
    const { definition, chart } = this.network.channel;
    return definition.linksFrom?.(chart.context, this.nodeAt(node).index) ?? new Map();
  }

  private nodeAt(node: number): WiredNode {
    return this.network.nodes[node] ?? refuse(`there is no node ${node}`);
  }
}
