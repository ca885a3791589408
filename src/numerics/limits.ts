/** The stated limits. Input past one is refused before any work is done. */
export const MAX_PROBABILITY_VARIABLES = 1000;
export const MAX_POINT_DIMENSION = 4096;
export const MAX_SPILL_CELLS = 100_000;
export const MAX_FORMULA_LENGTH = 8192;
export const MAX_FORMULA_DEPTH = 64;
