// Users' scripts pick positions out of the trace by these words, which are Castalia's.
import { formatNumber, type Position } from 'pirene/module';

export const placedAt = (position: Position): string => `initial location(x:y:z) is ${coordinates(position)}`;

export const movedTo = (position: Position): string => `changed location(x:y:z) to ${coordinates(position)}`;

function coordinates({ x, y, z }: Position): string {
  return [x, y, z].map((coordinate) => formatNumber(coordinate)).join(':');
}
