export interface DiagramOptions {
  readonly output?: string;
  readonly state?: string;
  readonly depth?: number;
  readonly node?: number | true;
  readonly fixes?: string;
}
