import type { RandomStream } from '../../kernel/random/stream.js';
import type { Location } from '../../../base/problems/problems.js';
import type { Assignment, Values } from './assignment.js';

export interface Place {
  readonly parent: ConfiguredModule | undefined;
  readonly name: string;
  /** For one of a vector of modules, such as the nodes. */
  readonly index?: number;
  readonly vectorSize?: number;
}

/** Gives the stream behind a local stream of the module with that path. */
export type StreamSource = (path: string, local: number) => RandomStream;

/** A place in the module tree, with the values of its parameters. */
export class ConfiguredModule {
  readonly parent: ConfiguredModule | undefined;
  readonly name: string;
  readonly index: number | undefined;
  readonly vectorSize: number;
  values: Values = NO_VALUES;
  children: ConfiguredModule[] | undefined = undefined;

  constructor(
    { parent, name, index, vectorSize = 1 }: Place,
    readonly path: string,
    readonly assignment: Assignment,
    private readonly streams: StreamSource,
  ) {
    this.parent = parent;
    this.name = name;
    this.index = index;
    this.vectorSize = vectorSize;
    if (parent) (parent.children ??= []).push(this);
  }

  locate(parameter: string): Location | undefined {
    return this.assignment.entryFor(parameter)?.location;
  }

  stream(local: number): RandomStream {
    return this.streams(this.path, local);
  }

  /** The modules of a vector are created one after the other. */
  child(name: string, index: number | undefined): ConfiguredModule | undefined {
    const children = this.children ?? [];
    const first = children.findIndex((child) => child.name === name);
    const child = first < 0 ? undefined : children[first + (index ?? 0)];
    return child?.name === name && (child.index ?? 0) === (index ?? 0) ? child : undefined;
  }
}

const NO_VALUES: Values = {};
