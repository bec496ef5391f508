import { tunableMac } from 'pirene/machines';
import type { Suite } from 'pirene/properties';
import { properties } from './rules.js';
import { trials } from './trials.js';

export const tunableMacSuite: Suite = { of: tunableMac, properties, trials };
