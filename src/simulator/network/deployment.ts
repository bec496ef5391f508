// `SN.deployment`: rules that give nodes their first positions.
import type { RandomStream } from '../kernel/random/stream.js';
import type { Position } from '../module/messages.js';
import { refuse } from '../../base/problems/problems.js';

interface Field extends Position {
  corrects(fix: 'exactGrids' | 'uniformJitter'): boolean;
  warn(cause: string, fix: string): void;
}

/** Where the node of that rank among those of its rule goes. */
type Placement = (rank: number, field: Field, random: () => RandomStream) => Position;

const SYNTAX =
  'Write rules such as "[0]->center;[1..9]->3x3", with uniform, center, NxM, NxMxK or randomized_NxM. ' +
  'To place nodes by xCoor and yCoor, leave it empty.';

export class Deployment {
  private readonly rules: readonly Rule[];

  constructor(
    text: string,
    private readonly field: Field,
  ) {
    this.rules = text.split(';').flatMap((piece) => (piece === '' ? [] : [new Rule(piece)]));
  }

  /** By the first rule that applies. As in Castalia, a fault in a rule that no node reaches goes unnoticed. */
  positionOf(node: number, random: () => RandomStream): Position | undefined {
    const rule = this.rules.find(({ range }) => node >= range.first && node <= range.last);
    return rule?.placement(node - rule.range.first, this.field, random);
  }
}

class Rule {
  private parsedRange: { first: number; last: number; rest: string } | undefined;
  private parsedPlacement: Placement | undefined;

  constructor(private readonly text: string) {}

  get range(): { first: number; last: number; rest: string } {
    if (this.parsedRange) return this.parsedRange;
    const [prefix = '', first, last = first] = /^ *(?:\[(\d+)(?:\.\.(\d+))?\]->)?/.exec(this.text) ?? [];
    const rest = this.text.slice(prefix.length);
    return (this.parsedRange = { first: Number(first ?? 0), last: Number(last ?? Infinity), rest });
  }

  get placement(): Placement {
    return (this.parsedPlacement ??= parsePlacement(this.range.rest));
  }
}

function parsePlacement(text: string): Placement {
  if (text.startsWith('uniform')) return uniform;
  if (text.startsWith('center'))
    return (_, field) => ({ x: part(field, 'x', 2), y: part(field, 'y', 2), z: part(field, 'z', 2) });

  const [, randomized, columns, rows, layers = 0] = /^(randomized_)?(\d+)x(\d+)(?:x(\d+)|$)/.exec(text) ?? [];
  if (columns === undefined) refuse(`"${text}" is not a placement`, SYNTAX);
  const size = { x: Number(columns), y: Number(rows), z: Number(layers) };
  if (size.x === 0 || size.y === 0) refuse(`the grid ${text} has no points`, SYNTAX);
  return (rank, field, random) => {
    if (!randomized && rank === size.x * size.y * (hasLayers(size, field) ? size.z : 1)) {
      const fix =
        size.z > 0 && field.z <= 0 ? 'Give the field a height, with SN.field_z.' : 'Enlarge the grid.';
      field.warn(`the grid ${text} has more nodes than points, so some stand in the same place`, fix);
    }
    const point = gridPoint(rank, size, field);
    return randomized ? jittered(point, size, field, random()) : point;
  };
}

function part(field: Field, axis: keyof Position, count: number): number {
  const isCut = field[axis] % count !== 0;
  return isCut && field.corrects('exactGrids') ? field[axis] / count : whole(field[axis], count);
}

function whole(dividend: number, divisor: number): number {
  return Math.trunc(dividend / divisor);
}

function uniform(_rank: number, { x, y, z }: Position, random: () => RandomStream): Position {
  const stream = random();
  return { x: stream.uniform(0, x), y: stream.uniform(0, y), z: stream.uniform(0, z) };
}

function hasLayers(size: Position, field: Position): boolean {
  return size.z > 0 && field.z > 0;
}

function gridPoint(rank: number, size: Position, field: Field): Position {
  const along = (axis: keyof Position, step: number): number =>
    step % size[axis] === 0 ? 0 : (step % size[axis]) * part(field, axis, size[axis] - 1);
  return {
    x: along('x', rank),
    y: along('y', whole(rank, size.x)),
    z: hasLayers(size, field) ? along('z', whole(rank, size.x * size.y)) : 0,
  };
}

function jittered(point: Position, size: Position, field: Field, random: RandomStream): Position {
  const along = (axis: keyof Position): number => {
    const jitter = field.corrects('uniformJitter')
      ? (random.uniform(-1, 1) * part(field, axis, Math.max(1, size[axis] - 1))) / 3
      : random.normal(0, whole(field[axis], size[axis]) * 0.3);
    return Math.max(0, Math.min(field[axis], point[axis] + jitter));
  };
  return { x: along('x'), y: along('y'), z: hasLayers(size, field) ? along('z') : 0 };
}
