// What the trials of several MACs vary alike.

/** Small enough for a burst to fill. */
export const macBufferSize = { from: 1, to: 8 };

/** In kbit/s. A MAC that takes its radio for a faster one gets its acknowledgements late. */
export const phyDataRate = [250, 250, 250, 250, 250, 300];
