import type { Kind } from '../module/definition.js';
import { applicationLayer } from '../module/layers/application-layer.js';
import { sensorLayer } from '../module/layers/layer.js';
import { macLayer } from '../module/layers/mac-layer.js';
import { routingLayer } from '../module/layers/routing-layer.js';
import { ApplicationPorts } from '../module/ports/application-ports.js';
import { MobilityPorts, RadioPorts, ResourcePorts, SensorPorts } from '../module/ports/hardware-ports.js';
import { MacPorts } from '../module/ports/mac-ports.js';
import { RoutingPorts } from '../module/ports/routing-ports.js';
import { ChannelPorts, ProcessPorts } from '../module/ports/world-ports.js';
import type { WiredModule, WiredNode } from '../module/wiring.js';
import type { Machine } from '../statechart/chart.js';

export const KIND_NAMES: Readonly<Record<Kind, string>> = {
  channel: 'channel',
  process: 'physical process',
  mobility: 'mobility manager',
  resources: 'resource manager',
  sensors: 'sensor manager',
  radio: 'radio',
  mac: 'MAC',
  routing: 'routing protocol',
  application: 'application',
};

interface Slot {
  /** The key of such a module in an ini file, without the parameter. */
  readonly path: string;
  /** The parameter of its parent that names it. Without one, the module is called as its place is. */
  readonly chosenBy?: string;
  readonly ports: (module: WiredModule, node: WiredNode) => object;
  readonly layer?: Machine;
  /** Its timers run on the node's own clock. */
  readonly drifts?: true;
}

/** How each kind of module is fitted into a network. */
export const KINDS: Readonly<Record<Kind, Slot>> = {
  channel: {
    path: 'SN.wirelessChannel',
    chosenBy: 'wirelessChannelName',
    ports: (module) => new ChannelPorts(module),
  },
  process: {
    path: 'SN.physicalProcess[*]',
    chosenBy: 'physicalProcessName',
    ports: (module) => new ProcessPorts(module),
  },
  mobility: {
    path: 'SN.node[*].MobilityManager',
    chosenBy: 'MobilityManagerName',
    ports: (module, node) => new MobilityPorts(module, node),
  },
  resources: { path: 'SN.node[*].ResourceManager', ports: (module, node) => new ResourcePorts(module, node) },
  sensors: {
    path: 'SN.node[*].SensorManager',
    ports: (module, node) => new SensorPorts(module, node),
    layer: sensorLayer,
  },
  radio: { path: 'SN.node[*].Communication.Radio', ports: (module, node) => new RadioPorts(module, node) },
  mac: {
    path: 'SN.node[*].Communication.MAC',
    chosenBy: 'MACProtocolName',
    ports: (module, node) => new MacPorts(module, node),
    layer: macLayer,
    drifts: true,
  },
  routing: {
    path: 'SN.node[*].Communication.Routing',
    chosenBy: 'RoutingProtocolName',
    ports: (module, node) => new RoutingPorts(module, node),
    layer: routingLayer,
    drifts: true,
  },
  application: {
    path: 'SN.node[*].Application',
    chosenBy: 'ApplicationName',
    ports: (module, node) => new ApplicationPorts(module, node),
    layer: applicationLayer,
    drifts: true,
  },
};
