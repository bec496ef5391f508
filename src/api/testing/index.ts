// `pirene/testing`: one module alone.
export { bench, portsFor, type Bench, type BenchOptions } from './bench.js';
