// Losses are kept between cells: one for each node if none moves, otherwise those of a grid.
import { describePosition, enforceLimit, refuse, type Position } from 'pirene/module';
import type { PortsBeforeNodes } from './declaration.js';

/** The points between which distances are measured, by cell. */
export interface Points {
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly z: Float32Array;
}

export function pointsAt(count: number, positionOf: (cell: number) => Position): Points {
  const points = { x: new Float32Array(count), y: new Float32Array(count), z: new Float32Array(count) };
  for (let cell = 0; cell < count; cell++) {
    ({ x: points.x[cell], y: points.y[cell], z: points.z[cell] } = positionOf(cell));
  }
  return points;
}

class Axis {
  readonly count: number;
  private readonly length: number;
  readonly cellSize: number;

  constructor(length: number, cellSize: number) {
    this.length = length > 0 ? length : 1;
    this.cellSize = length > 0 && cellSize > 0 ? cellSize : this.length;
    this.count = Math.ceil(this.length / this.cellSize);
  }

  /** As in Castalia, a coordinate far outside the field spills into another row. */
  indexOf(coordinate: number): number {
    const index = Math.floor((coordinate / this.length) * this.count);
    return (index - 1) * this.cellSize >= coordinate ? index - 1 : Math.min(index, this.count - 1);
  }
}

export class Grid {
  readonly cellCount: number;
  private readonly x: Axis;
  private readonly y: Axis;
  private readonly z: Axis;

  private readonly isStacked: boolean;

  constructor({ field, parameters, fixes }: PortsBeforeNodes) {
    this.isStacked = fixes.stackedLayers;
    this.x = new Axis(field.x, parameters.xCellSize);
    this.y = new Axis(field.y, parameters.yCellSize);
    this.z = new Axis(field.z, parameters.zCellSize);
    this.cellCount = this.x.count * this.y.count * this.z.count;
    enforceLimit('PIRENE_MAX_CELLS', this.cellCount);
  }

  cellAt(position: Position, node: number): number {
    const { x, y, z } = this;
    const cell = (z.indexOf(position.z) * y.count + y.indexOf(position.y)) * x.count + x.indexOf(position.x);
    if (cell >= 0 && cell < this.cellCount) return cell;
    return refuse(
      `node ${node} is outside the field, at ${describePosition(position)}`,
      'Enlarge SN.field_x, _y or _z.',
    );
  }

  layerOf(cell: number): number {
    return Math.floor(cell / (this.x.count * this.y.count));
  }

  /** The low corner. Castalia shifts each higher layer sideways, by the depth of the field. */
  pointOf(cell: number): Position {
    const { x, y, z } = this;
    const layerSize = x.count * y.count;
    return {
      x: x.cellSize * (cell % x.count),
      y: y.cellSize * (Math.floor(cell / x.count) % (this.isStacked ? y.count : layerSize)),
      z: z.cellSize * this.layerOf(cell),
    };
  }
}

export const NOBODY = -1;

/** The nodes in each cell, as linked lists with the latest arrival first. */
export class Occupants {
  readonly firstIn: Int32Array;
  readonly nextAfter: Int32Array;
  readonly cellOf: Int32Array;

  constructor(cellCount: number, cellsOfNodes: readonly number[]) {
    this.firstIn = new Int32Array(cellCount).fill(NOBODY);
    this.nextAfter = new Int32Array(cellsOfNodes.length);
    this.cellOf = new Int32Array(cellsOfNodes.length);
    cellsOfNodes.forEach((cell, node) => this.join(node, cell));
  }

  move(node: number, cell: number): void {
    const { firstIn, nextAfter } = this;
    const former = this.cellOf[node] as number;
    if (cell === former) return;
    if (firstIn[former] === node) {
      firstIn[former] = nextAfter[node] as number;
    } else {
      let before = firstIn[former] as number;
      while (nextAfter[before] !== node) before = nextAfter[before] as number;
      nextAfter[before] = nextAfter[node] as number;
    }
    this.join(node, cell);
  }

  private join(node: number, cell: number): void {
    this.nextAfter[node] = this.firstIn[cell] as number;
    this.firstIn[cell] = node;
    this.cellOf[node] = cell;
  }
}
