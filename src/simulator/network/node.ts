import type { ConfiguredModule, Place } from '../config/parameters/configured-module.js';
import type { ModuleTree } from '../config/parameters/module-tree.js';
import type { Kind, RadioQueries, ResourceQueries } from '../module/definition.js';
import type { Position } from '../module/messages.js';
import type { ValuesOf } from '../module/parameters.js';
import type { ModuleActor, NetworkNode } from './module-actor.js';
import { COMMUNICATION, type NODE } from './structure.js';

interface Builder {
  readonly tree: ModuleTree;
  createModule<Queries>(kind: Kind, place: Place, node: NetworkNode): ModuleActor<Queries>;
}

export class BuiltNode implements NetworkNode {
  position: Position;
  hasMoved = false;
  readonly mobility: ModuleActor;
  readonly resources: ModuleActor<ResourceQueries>;
  readonly sensors: ModuleActor;
  readonly radio: ModuleActor<RadioQueries>;
  readonly mac: ModuleActor;
  readonly routing: ModuleActor;
  readonly application: ModuleActor;

  /** Creates the modules in OMNeT++'s order, level by level, which is the order of their parameters' draws. */
  constructor(
    readonly index: number,
    readonly configured: ConfiguredModule & { readonly values: ValuesOf<typeof NODE.parameters> },
    network: Builder,
  ) {
    const { xCoor: x, yCoor: y, zCoor: z } = configured.values;
    this.position = { x, y, z };

    const parent = configured;
    this.mobility = network.createModule('mobility', { parent, name: 'MobilityManager' }, this);
    this.resources = network.createModule('resources', { parent, name: 'ResourceManager' }, this);
    this.sensors = network.createModule('sensors', { parent, name: 'SensorManager' }, this);
    const stack = network.tree.create({ parent, name: 'Communication' }, COMMUNICATION.parameters);
    this.application = network.createModule('application', { parent, name: 'Application' }, this);

    this.radio = network.createModule('radio', { parent: stack, name: 'Radio' }, this);
    this.mac = network.createModule('mac', { parent: stack, name: 'MAC' }, this);
    this.routing = network.createModule('routing', { parent: stack, name: 'Routing' }, this);
  }

  get modules(): ModuleActor[] {
    return [
      this.mobility,
      this.resources,
      this.sensors,
      this.radio,
      this.mac,
      this.routing,
      this.application,
    ];
  }

  get driftFactor(): number {
    return this.resources.definition.driftFactor(this.resources.chart.context);
  }
}
