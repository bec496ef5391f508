// `pirene/effect`: a run as Effect services.
export { events } from './kernel/event-stream.js';
export { Scheduler, SimulationError } from './kernel/scheduler.js';
export { Run, scenarioLayer } from './library/layer.js';
