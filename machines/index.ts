// `pirene/machines`: every shipped module. Each has its xstate machine as `.machine`.
export { bypassMac } from './mac/bypass/index.js';
export { bypassRouting } from './routing/bypass/index.js';
