import type { Frame } from 'pirene/module';

export const BEACON_BYTES = 12;
export const GTS_ENTRY_BYTES = 3;
export const REQUEST_BYTES = 10;
export const ACK_BYTES = 6;
export const MOST_GTS = 7;

/** Slots count from 1. */
export interface GuaranteedSlots {
  readonly owner: number;
  readonly start: number;
  readonly length: number;
}

/** The beacon's source is the PAN's identifier. */
export interface Beacon {
  readonly beaconOrder: number;
  readonly frameOrder: number;
  /** BSN. */
  readonly number: number;
  readonly capSlots: number;
  readonly gts: readonly GuaranteedSlots[];
}

export interface Acknowledgement {
  /** Of the data frame that it answers, counted from 0. For a request it is 0 too. */
  readonly dataNumber: number;
  readonly slotsGranted: number;
}

export type Ieee802154Frame =
  | Frame<'frame.beacon', Beacon>
  | Frame<'frame.associationRequest'>
  | Frame<'frame.gtsRequest', { readonly slots: number }>
  | Frame<'frame.data'>
  | Frame<'frame.ack', Acknowledgement>;

export function dataNumberOf({ sequenceNumber }: Frame): number {
  return sequenceNumber - 1;
}
