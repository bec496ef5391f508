import { rig } from '../../src/dev/fixtures/rig.fixture.js';
import { resourceManager } from './index.js';

export const managing = (parameters = {}, options = {}) => rig(resourceManager, { parameters, ...options });
