// The set-up of the channel, in two parts: a quick one that finds all faults, and the costly rest.
import { formatNumber } from 'pirene/module';
import { Fades } from '../fades.js';
import { parseFadingFile } from '../fading-file.js';
import type { FadingModel } from '../fading-model.js';
import { parsePathLossMap, type MappedLoss } from '../path-loss-map.js';
import { Grid, Occupants, pointsAt, type Points } from './cells.js';
import type { Ports, PortsBeforeNodes } from './declaration.js';
import { noteHalvedAsymmetry, PrunedLinks } from './defects.js';
import type { Medium } from './medium.js';
import { withOverrides } from './overrides.js';
import { Placement } from './placement.js';
import { drawLinks, indexFor, modelOf, type Model } from './shadowing.js';
import type { SpatialIndex } from './spatial-index.js';

export interface Layout {
  /** Absent if each node has a cell of its own. */
  readonly placement: Placement | undefined;
  readonly points: Points;
  readonly model: Model;
  readonly index: SpatialIndex;
  readonly occupants: Occupants;
  readonly map: readonly MappedLoss[];
  readonly fadingModel: FadingModel | undefined;
}

export function layoutByNodes(ports: Ports): Layout {
  const { positions, movingNode } = ports;
  if (movingNode !== undefined) refuseMovement(ports, movingNode);
  const points = pointsAt(positions.length, (node) => positions[node] as (typeof positions)[number]);
  return completed(ports, undefined, points, [...positions.keys()]);
}

export function gridOf(ports: PortsBeforeNodes): Grid {
  return ports.about('onlyStaticNodes', () => new Grid(ports));
}

export function layoutByCells(ports: Ports): Layout {
  const grid = gridOf(ports);
  if (ports.parameters.pathLossMapFile !== '') {
    const fix = "Number the map's entries by cells, or leave onlyStaticNodes true.";
    ports.warn('pathLossMapFile', 'is read as losses between cells, not nodes, because nodes may move', fix);
  }
  const placement = new Placement(ports, grid);
  const cells = ports.about('onlyStaticNodes', () =>
    ports.positions.map((at, node) => placement.cellFor(node, at)),
  );
  return completed(
    ports,
    placement,
    pointsAt(grid.cellCount, (cell) => grid.pointOf(cell)),
    cells,
  );
}

export function refuseMovement(ports: Ports, node: number): never {
  return ports.refuse('onlyStaticNodes', `is true, but node ${node} moves`, 'Set it to false.');
}

function completed(
  ports: Ports,
  placement: Placement | undefined,
  points: Points,
  cellsOfNodes: number[],
): Layout {
  const { pathLossMapFile, temporalModelParametersFile } = ports.parameters;
  const fadingModel = temporalModelParametersFile
    ? ports.load('temporalModelParametersFile', parseFadingFile)
    : undefined;
  const model = modelOf(ports, fadingModel?.levels.highest ?? 0);
  return {
    placement,
    points,
    model,
    index: ports.about('onlyStaticNodes', () => indexFor(points, model)),
    occupants: new Occupants(points.x.length, cellsOfNodes),
    map: pathLossMapFile ? mapFor(ports, points.x.length) : [],
    fadingModel,
  };
}

/** A map may well be for more nodes than a study uses, but then it has node 0 in it. */
function mapFor(ports: Ports, cellCount: number): readonly MappedLoss[] {
  const map = ports.load('pathLossMapFile', parsePathLossMap);
  const names = (isIt: (id: number) => boolean): boolean =>
    map.some(({ from, to }) => isIt(from) || isIt(to));
  if (names((id) => id >= cellCount) && !names((id) => id === 0))
    ports.warn(
      'pathLossMapFile',
      'has losses for nodes that do not exist, and none for node 0',
      'Number the nodes from 0.',
    );
  return map;
}

export function mediumFor(ports: Ports, layout: Layout): Medium {
  const { points, model, index, occupants, map, fadingModel } = layout;
  noteHalvedAsymmetry(ports);
  const { links, firstLosses } = withOverrides(drawLinks(points, index, model, ports.random(0)), map);
  ports.trace?.(`Number of distinct space cells: ${points.x.length}`);
  ports.trace?.(
    `Each cell affects ${formatNumber(links.targets.length / points.x.length)} other cells on average`,
  );
  const fading = fadingModel && {
    fades: new Fades(fadingModel, firstLosses.slice(), ports.random(2)),
    depths: ports.histogram('Fade depth distribution', { min: -50, max: 15, buckets: 13 }),
  };
  return { links, occupants, fading, pruned: new PrunedLinks(ports, layout, links) };
}
