// Φ and Φ⁻¹ in single precision from tables of short straight lines, in a quarter of a polynomial's steps.
// A cell's line is its least-squares one, so its errors cancel over the cell. Those of Φ are below 8e-8, and below a
// relative 4e-7·x² in the lower tail; those of Φ⁻¹ are below 4e-6.
import { item } from "./lanes";

export const CDF_FIRST: f64 = -9;
export const CDF_CELLS_PER_UNIT = 512;
export const CDF_CELLS = 15 * CDF_CELLS_PER_UNIT + 1;

/** A probability's cell is its exponent and the first 7 bits after the point, from 2⁻⁵⁶ to 1/2. */
export const QUANTILE_SHIFT = 16;
export const QUANTILE_FIRST = (127 - 56) << 7;
export const QUANTILE_CELLS = (55 << 7) + 1;

/** Each cell is an intercept and a slope. */
export const CDF_TABLE = memory.data(8 * CDF_CELLS, 16);
export const QUANTILE_TABLE = memory.data(8 * QUANTILE_CELLS, 16);

// The ends of Φ's table; a number whose last bit is worth one of its cells; 1; the least probability; the sign bit.
const CONSTANTS = memory.data<f32>([-9, 6, 16393, 1, 1.387778781e-17, -0.0]);

/** SIMD has no gather, so the four cells are fetched one by one. Each lane's low 16 bits, less `first`, are its cell. */
function lineAt(table: usize, first: i32, cells: v128, x: v128): v128 {
  const low = i64x2.extract_lane(cells, 0);
  const high = i64x2.extract_lane(cells, 1);
  const base = table - 8 * first;
  const a = v128.load64_lane(base + 8 * <usize>(<u16>(low >>> 32)), v128.load64_zero(base + 8 * <usize>(<u16>low)), 1);
  const b = v128.load64_lane(
    base + 8 * <usize>(<u16>(high >>> 32)),
    v128.load64_zero(base + 8 * <usize>(<u16>high)),
    1,
  );
  return f32x4.add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.mul(f32x4.shuffle(a, b, 1, 3, 5, 7), x));
}

// In both, pmax with the constant first turns NaN into that constant, so no lane can point outside its table.

export function quickCdf(x: v128): v128 {
  const inside = f32x4.pmin(f32x4.pmax(item<f32>(CONSTANTS, 0), x), item<f32>(CONSTANTS, 1));
  return lineAt(CDF_TABLE, 0, f32x4.add(inside, item<f32>(CONSTANTS, 2)), inside);
}

export function quickQuantile(p: v128): v128 {
  const rest = f32x4.sub(item<f32>(CONSTANTS, 3), p);
  const tail = f32x4.pmax(item<f32>(CONSTANTS, 4), f32x4.pmin(p, rest));
  const below = lineAt(QUANTILE_TABLE, QUANTILE_FIRST, i32x4.shr_u(tail, QUANTILE_SHIFT), tail);
  return v128.xor(below, v128.and(f32x4.sub(rest, p), item<f32>(CONSTANTS, 5)));
}
