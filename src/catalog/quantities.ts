import { quantitiesOf } from '../results/quantities.js';
import { SHIPPED_MODULES } from './catalog.js';

export const SHIPPED_QUANTITIES = quantitiesOf(SHIPPED_MODULES);
