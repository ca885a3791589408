// Searches for the preset Korobov multipliers, in about a minute. Usage: node scripts/search-korobov.mjs
// NAG's D01GD names its six sizes but does not publish their coefficients, so these are not NAG's.
import { importSources, writeTable } from "./point-tables.mjs";

const { finish, scoreMultipliers, bestMultiplier, MAX_POINT_DIMENSION } = await importSources(
  "../computation",
  "../limits",
  "generators/korobov-search",
);

const D01GD_SIZES = [2129, 5003, 10007, 20011, 40009, 80021];
const PRIMES = [31, 61, 127, 251, 509, 1021, ...D01GD_SIZES, 160001, 320009, 640007, 1280023, 2560021, 5120029];
const DIMENSIONS = [...Array.from({ length: 19 }, (_, i) => i + 2), MAX_POINT_DIMENSION];
/** Enough to try every multiplier up to 20,011 points. */
const WORK = 3.3e9;

const rows = PRIMES.map((size) => {
  const candidates = finish(scoreMultipliers(size, MAX_POINT_DIMENSION, WORK));
  return [size, ...DIMENSIONS.map((dimension) => finish(bestMultiplier(candidates, size, dimension)))];
});

await writeTable(
  "korobov-table.ts",
  "search-korobov.mjs",
  `
  /** Each row is a prime size, its multipliers for 2 to 20 variables, and one for any more. */
  export const KOROBOV_PRESETS: readonly (readonly number[])[] = ${JSON.stringify(rows)};`,
);
