export interface StepOptions {
  readonly at?: number;
  readonly json?: true;
  readonly port?: number;
}
