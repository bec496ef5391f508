export interface VerifyOptions {
  readonly nodes: number;
  readonly losses: number;
  readonly choices: number;
  readonly until?: number;
  readonly time: number;
  readonly fixes?: string;
  readonly output: string;
}
