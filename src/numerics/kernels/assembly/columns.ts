/** The most points in a block. A multiple of 32, the most that one turn of a loop takes. */
export const BLOCK: i32 = 128;

const COLUMN_BYTES = BLOCK * 8;

// Working values, one for each point of the block.
export const SCALES = memory.data(COLUMN_BYTES, 16);
export const WEIGHTS = memory.data(COLUMN_BYTES, 16);
export const EXPONENTS = memory.data(COLUMN_BYTES, 16);
export const PHASES = memory.data(COLUMN_BYTES, 16);
export const SUMS = memory.data(COLUMN_BYTES, 16);
export const LOWERS = memory.data(COLUMN_BYTES, 16);
export const UPPERS = memory.data(COLUMN_BYTES, 16);
export const MASSES = memory.data(COLUMN_BYTES, 16);
export const BELOW = memory.data(COLUMN_BYTES, 16);
export const ABOVE = memory.data(COLUMN_BYTES, 16);

/** The sum of the block's weights and of their squares, as f64. */
export const TOTALS = memory.data(16, 16);
