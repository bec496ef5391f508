export interface ResultsOptions {
  readonly input?: string;
  readonly show?: string;
  readonly node?: true;
  readonly sum?: true;
  readonly long?: true;
  readonly order?: string;
  readonly filterRows?: string;
  readonly filterColumns?: string;
  readonly percentage?: true;
  readonly confidenceInterval?: number;
  readonly variabilityInterval?: number;
  readonly all?: true;
  readonly precision: number;
  readonly output: '1' | '2';
  readonly format: 'table' | 'csv' | 'json';
  readonly missing: 'omit' | 'zero';
  readonly samples: 'repetitions' | 'places';
  readonly castalia?: true;
}
