import { basic802154, mac802154, staticGts802154 } from '../../../machines/index.js';

/** The three modules that share the chart. */
export const of = [basic802154, staticGts802154, mac802154] as const;
