import type { Location } from '../../base/problems/problems.js';
import type { Quantity } from '../../simulator/module/quantities.js';

/** The node number of a module outside the nodes, and the index of an output that has none. */
export const NONE = -1;

/** The module under which a result file records how long a run took. */
export const TIMING_MODULE = 'Simulation';

/** The first two lines of a result file. Files that were concatenated have several. */
export interface Header {
  /** The configuration expression and the repetitions, such as `[TMAC,SMAC]rates (5)`. */
  readonly what?: string;
  readonly when?: string;
}

/** One simulation, as a result file records it. */
export interface Run {
  /** Such as `TMAC,rate=5`. */
  readonly label: string;
  /** From 0. Files of Castalia 3.2 do not number their repetitions. */
  readonly repetition: number | undefined;
  readonly header: Header;
  readonly location: Location;
  readonly records: readonly OutputRecord[];
  /** What the user's own modules have declared of their outputs, by module and name. */
  readonly quantities: Map<string, Quantity>;
}

/** What one module reported under one name and index. */
export interface OutputRecord {
  /** Without the network and the node, such as `Communication.Radio`. */
  readonly module: string;
  readonly name: string;
  readonly node: number;
  readonly index: number;
  readonly values: readonly LabelledValue[];
}

export interface LabelledValue {
  /** Often empty. In a histogram it names the bucket, such as `[0,20)`. */
  readonly label: string;
  readonly value: number;
}

/** A run that failed has a label in the file, but no results. */
export function hasResults(run: Run): boolean {
  return run.records.some(({ module }) => module !== TIMING_MODULE);
}
