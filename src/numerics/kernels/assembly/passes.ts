// The steps of one stage, each a short loop over the block: `bytes` is the length of the columns in use.
// Short loops let the processor overlap several turns, which one long loop's chain of dependent steps would not.
import {
  BELOW,
  BLOCK,
  EXPONENTS,
  LOWER_SUMS,
  MASSES,
  PHASES,
  SCALES,
  SUMS,
  TOTALS,
  UPPER_SUMS,
  WEIGHTS,
} from "./columns";
import { Constant, constant, powerOfTwo } from "./functions";
import { add, addProduct, isSingle, item, mul, sub, sumOfLanes } from "./lanes";
import { cdf, quantile } from "./normal-functions";

export function fill(column: usize, value: v128, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(column + at, value);
}

/** SUMS = start + Σ coefficient·draw, eight vectors at a time so that the sums stay in registers. */
export function combineDraws<T>(start: v128, coefficients: usize, count: i32, draws: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 128) {
    let s0 = start,
      s1 = start,
      s2 = start,
      s3 = start,
      s4 = start,
      s5 = start,
      s6 = start,
      s7 = start;
    for (let j = 0, column = draws + at; j < count; j++, column += BLOCK * sizeof<T>()) {
      const c = item<T>(coefficients, j);
      s0 = addProduct<T>(s0, c, v128.load(column, 0));
      s1 = addProduct<T>(s1, c, v128.load(column, 16));
      s2 = addProduct<T>(s2, c, v128.load(column, 32));
      s3 = addProduct<T>(s3, c, v128.load(column, 48));
      s4 = addProduct<T>(s4, c, v128.load(column, 64));
      s5 = addProduct<T>(s5, c, v128.load(column, 80));
      s6 = addProduct<T>(s6, c, v128.load(column, 96));
      s7 = addProduct<T>(s7, c, v128.load(column, 112));
    }
    v128.store(at, s0, SUMS);
    v128.store(at, s1, SUMS + 16);
    v128.store(at, s2, SUMS + 32);
    v128.store(at, s3, SUMS + 48);
    v128.store(at, s4, SUMS + 64);
    v128.store(at, s5, SUMS + 80);
    v128.store(at, s6, SUMS + 96);
    v128.store(at, s7, SUMS + 112);
  }
}

/** Folds one more pair of limits, limit·scale − SUMS, into a stage's tightest. */
export function tighten<T>(lower: v128, upper: v128, isFirst: bool, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const lowerSum = sub<T>(v128.load(at, SUMS), mul<T>(lower, v128.load(at, SCALES)));
    const upperSum = sub<T>(v128.load(at, SUMS), mul<T>(upper, v128.load(at, SCALES)));
    v128.store(at, isFirst ? lowerSum : v128.pmin<T>(lowerSum, v128.load(at, LOWER_SUMS)), LOWER_SUMS);
    v128.store(at, isFirst ? upperSum : v128.pmax<T>(upperSum, v128.load(at, UPPER_SUMS)), UPPER_SUMS);
  }
}

/** The probability below limit·scale − sums. */
export function takeCdf<T>(limit: v128, sums: usize, probabilities: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(probabilities + at, cdf<T>(sub<T>(mul<T>(limit, v128.load(at, SCALES)), v128.load(sums + at))));
  }
}

/** Multiplies the weights by the masses, from which a two-sided stage first takes what lies below. */
export function weigh<T>(gain: v128, isTwoSided: bool, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    let mass = v128.load(at, MASSES);
    if (isTwoSided) {
      mass = v128.pmax<T>(sub<T>(mass, v128.load(at, BELOW)), i32x4.splat(0));
      v128.store(at, mass, MASSES);
    }
    v128.store(at, mul<T>(v128.load(at, WEIGHTS), mul<T>(mass, gain)), WEIGHTS);
  }
}

/** One coordinate of a shifted lattice, under the tent map if it `folds`, at the middles of 2²³ or 2³⁰ cells. */
export function latticeCoordinate<T>(multiplier: u32, shift: u32, folds: bool, column: usize, bytes: usize): void {
  const multipliers = i32x4.splat(multiplier);
  const shifts = i32x4.splat(shift);
  const one = item<u32>(CELLS, 0);
  const unit = isSingle<T>() ? item<f32>(CELLS, 1) : item<f64>(CELLS, 1);
  for (let at: usize = 0; at < bytes; at += 16) {
    const phase = i32x4.add(i32x4.mul(v128.load(isSingle<T>() ? at : at >> 1, PHASES), multipliers), shifts);
    const folded = folds ? i32x4.abs(v128.or(phase, one)) : v128.or(i32x4.shr_u(phase, 1), one);
    const whole = isSingle<T>()
      ? f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(folded, 7), one))
      : f64x2.convert_low_i32x4_s(folded);
    v128.store(column + at, mul<T>(whole, unit));
  }
}

/** The bits of the integer 1, the f32 2⁻²⁴ and the f64 2⁻³¹. */
const CELLS = memory.data<u32>([1, 0x33800000, 0, 0x3e000000], 8);

/** Replaces the uniforms in `column` by normals between the stage's limits. */
export function draw<T>(column: usize, isTwoSided: bool, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const above = mul<T>(v128.load(column + at), v128.load(at, MASSES));
    v128.store(column + at, quantile<T>(isTwoSided ? add<T>(above, v128.load(at, BELOW)) : above));
  }
}

export function addExponents<T>(column: usize, tilt: v128, bend: v128, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const y = v128.load(column + at);
    v128.store(at, addProduct<T>(v128.load(at, EXPONENTS), addProduct<T>(tilt, bend, y), y), EXPONENTS);
  }
}

export function applyExponents<T>(offset: v128, bytes: usize): void {
  const largest = constant<T>(Constant.LargestExponent);
  for (let at: usize = 0; at < bytes; at += 16) {
    const exponent = v128.pmax<T>(
      v128.pmin<T>(add<T>(v128.load(at, EXPONENTS), offset), largest),
      v128.neg<T>(largest),
    );
    v128.store(at, mul<T>(v128.load(at, WEIGHTS), powerOfTwo<T>(exponent)), WEIGHTS);
  }
}

export function addTotals<T>(factor: f64, count: i32, bytes: usize): void {
  if (count * sizeof<T>() < <i32>bytes) memory.fill(WEIGHTS + count * sizeof<T>(), 0, bytes - count * sizeof<T>());
  let sums = i32x4.splat(0);
  let squares = sums;
  for (let at: usize = 0; at < bytes; at += 16) {
    const weights = v128.load(at, WEIGHTS);
    sums = add<T>(sums, weights);
    squares = addProduct<T>(squares, weights, weights);
  }
  store<f64>(TOTALS, load<f64>(TOTALS) + factor * sumOfLanes<T>(sums));
  store<f64>(TOTALS, load<f64>(TOTALS, 8) + factor * factor * sumOfLanes<T>(squares), 8);
}
