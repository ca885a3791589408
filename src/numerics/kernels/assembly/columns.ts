/** The most points in a block. A multiple of 32, the most that one turn of a loop takes. */
export const BLOCK: i32 = 128;

const COLUMN_BYTES = BLOCK * 8;

// Working values, one for each point of the block.
export const SCALES = memory.data(COLUMN_BYTES, 16);
export const WEIGHTS = memory.data(COLUMN_BYTES, 16);
export const EXPONENTS = memory.data(COLUMN_BYTES, 16);
export const PHASES = memory.data(COLUMN_BYTES, 16);
export const SUMS = memory.data(COLUMN_BYTES, 16);
/** Minus the tightest of a stage's several lower limits, and of its upper ones. */
export const LOWER_SUMS = memory.data(COLUMN_BYTES, 16);
export const UPPER_SUMS = memory.data(COLUMN_BYTES, 16);
/** The probability below a stage's lower limit, and between its limits. */
export const BELOW = memory.data(COLUMN_BYTES, 16);
export const MASSES = memory.data(COLUMN_BYTES, 16);
/** For t, the first coordinate of each point, as f64. */
export const RADIUS_UNIFORMS = memory.data(COLUMN_BYTES, 16);

/** The running sum of the weights and of their squares, as f64. */
export const TOTALS = memory.data(16, 16);
