import type { Points } from './cells.js';

/** Covers the rounding of distances in single precision. */
const MARGIN = 1.000001;
/** Keeps the number of a box exact, however small the reach is beside the field. */
const MOST_BOXES_PER_AXIS = 2 ** 16;

/** Sorts points into boxes as wide as the reach, so that only those of adjoining boxes need to be compared. */
export class SpatialIndex {
  private readonly boxOfCell: Float64Array;
  private readonly cellsInBox = new Map<number, number[]>();
  private readonly neighbourhoods = new Map<number, Int32Array>();

  constructor(points: Points, reach: number) {
    const [x, y, z] = [points.x, points.y, points.z].map((axis) => boxesAlong(axis, reach * MARGIN));
    this.boxOfCell = Float64Array.from(points.x, (_, cell) =>
      boxAt(x?.[cell] ?? 0, y?.[cell] ?? 0, z?.[cell] ?? 0),
    );
    this.boxOfCell.forEach((box, cell) => {
      const cells = this.cellsInBox.get(box);
      if (cells) cells.push(cell);
      else this.cellsInBox.set(box, [cell]);
    });
  }

  /** How many pairs `laterCandidates` proposes in all, at most. */
  get pairCount(): number {
    let twice = 0;
    for (const [box, { length }] of this.cellsInBox) {
      for (const offset of ADJOINING) twice += length * (this.cellsInBox.get(box + offset)?.length ?? 0);
    }
    return twice / 2;
  }

  /** In ascending order, the cells after this one that may lie within reach of it. */
  laterCandidates(cell: number): Int32Array {
    const box = this.boxOfCell[cell] as number;
    const near = this.neighbourhoods.get(box) ?? this.gather(box);
    if (cell === this.cellsInBox.get(box)?.at(-1)) this.neighbourhoods.delete(box);
    return near.subarray(near.indexOf(cell) + 1);
  }

  private gather(box: number): Int32Array {
    const near = Int32Array.from(
      ADJOINING.flatMap((offset) => this.cellsInBox.get(box + offset) ?? []),
    ).sort();
    this.neighbourhoods.set(box, near);
    return near;
  }
}

function boxAt(x: number, y: number, z: number): number {
  const stride = MOST_BOXES_PER_AXIS + 3;
  return (z * stride + y) * stride + x;
}

const STEPS = [-1, 0, 1];
const ADJOINING = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z) => boxAt(x, y, z))));

function boxesAlong(coordinates: Float32Array, reach: number): Int32Array {
  const least = coordinates.reduce((a, b) => Math.min(a, b), Infinity);
  const greatest = coordinates.reduce((a, b) => Math.max(a, b), -Infinity);
  const side = Math.max(reach, (greatest - least) / MOST_BOXES_PER_AXIS);
  return Int32Array.from(coordinates, (coordinate) => Math.floor((coordinate - least) / side));
}
