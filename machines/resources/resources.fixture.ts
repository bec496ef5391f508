import { rig } from '../channel/rig.fixture.js';
import { resourceManager } from './index.js';

export const managing = (parameters = {}, options = {}) => rig(resourceManager, { parameters, ...options });
