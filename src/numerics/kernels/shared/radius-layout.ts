// The table by which the scale of t is drawn. TypeScript and the kernel both compile this file.

export const SIDE_NODES = 30;
export const NODES = 2 * SIDE_NODES + 1;
/** Buckets of normal deviates, from −REACH to REACH, find a deviate's node without a search. */
export const BUCKETS_PER_UNIT = 16;
export const REACH = 10;
export const BUCKETS = 2 * REACH * BUCKETS_PER_UNIT;

// Where each part begins, in bytes. All are f64 but the last, which has a byte for each bucket.
export const DF_AT = 0;
export const MODE_AT = 8;
export const DEVIATES_AT = 16;
export const OFFSETS_AT = DEVIATES_AT + 8 * NODES;
export const SLOPES_AT = OFFSETS_AT + 8 * NODES;
export const FIRST_NODES_AT = SLOPES_AT + 8 * NODES;
export const TABLE_BYTES = FIRST_NODES_AT + BUCKETS;
