import { basic802154, mac802154, staticGts802154 } from 'pirene/machines';

/** The three modules that share the chart. */
export const of = [basic802154, staticGts802154, mac802154] as const;
