import { times, type Time } from '../../kernel/time.js';
import type { ChannelAssessment, Declaration } from '../definition.js';
import type { ParameterValue } from '../parameters.js';
import { NodePorts } from './module-ports.js';

/** What the application, the routing module and the MAC can all read from their node. */
export class LayerPorts<D extends Declaration = Declaration> extends NodePorts<D> {
  /** The node's own idea of the time, which drifts. */
  get clock(): Time {
    return times(this.queue.now, this.module.driftFactor);
  }

  /** False only when the run ends before the node's start. */
  get started(): boolean {
    return this.module.started;
  }

  /** In joules, as of the battery's last settlement. */
  get spentEnergy(): number {
    const { definition, chart } = this.node.resources;
    return definition.spentEnergy(chart.context);
  }

  /** In dBm; or Castalia's codes, 101 if the radio is not in RX and 102 if it has not been for long enough. */
  readRssi(): number {
    const { definition, chart } = this.node.radio;
    return definition.readRssi(chart.context);
  }

  /** The radio answers as it is now, before any command that is still on its way to it. */
  assessChannel(): ChannelAssessment {
    const { definition, chart } = this.node.radio;
    return definition.assessChannel(chart.context);
  }

  /** A parameter of the node's application, such as `isSink`, if it has one of that name. */
  applicationParameter(name: string): ParameterValue | undefined {
    return this.node.application.configured.values[name];
  }

  protected get protocol(): string {
    const { protocol, name } = this.module.definition;
    return protocol ?? name;
  }
}
