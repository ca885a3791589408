// The steps of one stage, each a short loop over the block: `bytes` is the length of the columns in use.
// Short loops let the processor overlap several turns, which one long loop's chain of dependent steps would not.
import {
  ABOVE,
  BELOW,
  BLOCK,
  EXPONENTS,
  LOWERS,
  MASSES,
  PHASES,
  SCALES,
  SUMS,
  TOTALS,
  UPPERS,
  WEIGHTS,
} from "./columns";
import { Constant, constant, powerOfTwo, quantileFactor, quantileVariable, smallerTail } from "./functions";
import { add, addProduct, isSingle, item, mul, sub } from "./lanes";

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

export function applyUpper<T>(limit: v128, isFirst: bool, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const upper = sub<T>(mul<T>(limit, v128.load(at, SCALES)), v128.load(at, SUMS));
    v128.store(at, isFirst ? upper : v128.pmin<T>(upper, v128.load(at, UPPERS)), UPPERS);
  }
}

export function applyLower<T>(limit: v128, isFirst: bool, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const lower = sub<T>(mul<T>(limit, v128.load(at, SCALES)), v128.load(at, SUMS));
    v128.store(at, isFirst ? lower : v128.pmax<T>(lower, v128.load(at, LOWERS)), LOWERS);
  }
}

export function takeTails<T>(limits: usize, tails: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(tails + at, smallerTail<T>(v128.load(limits + at)));
}

/** Φ(x) from Φ(−|x|). */
function cdfFromTail<T>(x: v128, tail: v128): v128 {
  return v128.bitselect(sub<T>(constant<T>(Constant.One), tail), tail, v128.gt<T>(x, i32x4.splat(0)));
}

/** Turns the tails in ABOVE into the mass below each upper limit. */
export function weighOneSided<T>(gain: v128, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const mass = cdfFromTail<T>(v128.load(at, UPPERS), v128.load(at, ABOVE));
    v128.store(at, mass, MASSES);
    v128.store(at, mul<T>(v128.load(at, WEIGHTS), mul<T>(mass, gain)), WEIGHTS);
  }
}

/** Turns the tails in BELOW and ABOVE into the mass below, between and above the limits, each without cancellation. */
export function weighTwoSided<T>(gain: v128, bytes: usize): void {
  const zero = i32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const lower = v128.load(at, LOWERS);
    const lowerTail = v128.load(at, BELOW);
    const upperTail = v128.load(at, ABOVE);
    const isPositive = v128.gt<T>(v128.load(at, UPPERS), zero);
    const rest = sub<T>(constant<T>(Constant.One), upperTail);
    const below = cdfFromTail<T>(lower, lowerTail);
    const above = v128.bitselect(upperTail, rest, isPositive);
    const fromBelow = sub<T>(v128.bitselect(rest, upperTail, isPositive), below);
    const mass = v128.pmax<T>(v128.bitselect(sub<T>(lowerTail, above), fromBelow, v128.gt<T>(lower, zero)), zero);
    v128.store(at, below, BELOW);
    v128.store(at, above, ABOVE);
    v128.store(at, mass, MASSES);
    v128.store(at, mul<T>(v128.load(at, WEIGHTS), mul<T>(mass, gain)), WEIGHTS);
  }
}

/** One coordinate of a shifted lattice, under the tent map if it `folds`, at the middles of 2²³ or 2³¹ cells and so never 0 or 1. */
export function latticeCoordinate<T>(multiplier: v128, shift: v128, folds: bool, column: usize, bytes: usize): void {
  const one = i32x4.splat(1);
  const unit = isSingle<T>() ? f32x4.splat(1.0 / 16777216) : f64x2.splat(1.0 / 2147483648);
  for (let at: usize = 0; at < bytes; at += 16) {
    const phase = i32x4.add(i32x4.mul(v128.load(isSingle<T>() ? at : at >> 1, PHASES), multiplier), shift);
    const folded = folds ? i32x4.abs(v128.or(phase, one)) : v128.or(i32x4.shr_u(phase, 1), one);
    const whole = isSingle<T>()
      ? f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(folded, 7), one))
      : f64x2.convert_low_i32x4_s(folded);
    v128.store(column + at, mul<T>(whole, unit));
  }
}

/** Replaces the uniforms in `column` by 2p − 1, where p is the draw's probability, and puts its w in SUMS. */
export function locateOneSided<T>(column: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const below = mul<T>(v128.load(column + at), v128.load(at, MASSES));
    const above = sub<T>(constant<T>(Constant.One), below);
    v128.store(column + at, sub<T>(below, above));
    v128.store(at, quantileVariable<T>(below, above), SUMS);
  }
}

export function locateTwoSided<T>(column: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const u = v128.load(column + at);
    const mass = v128.load(at, MASSES);
    const below = addProduct<T>(v128.load(at, BELOW), u, mass);
    const above = addProduct<T>(v128.load(at, ABOVE), sub<T>(constant<T>(Constant.One), u), mass);
    v128.store(column + at, sub<T>(below, above));
    v128.store(at, quantileVariable<T>(below, above), SUMS);
  }
}

export function draw<T>(column: usize, tilt: v128, bend: v128, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const y = mul<T>(v128.load(column + at), quantileFactor<T>(v128.load(at, SUMS)));
    v128.store(column + at, y);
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

export function total<T>(count: i32): void {
  let sum: f64 = 0;
  let squares: f64 = 0;
  for (let i = 0; i < count; i++) {
    const weight = <f64>load<T>(i * sizeof<T>(), WEIGHTS);
    sum += weight;
    squares += weight * weight;
  }
  store<f64>(TOTALS, sum);
  store<f64>(TOTALS, squares, 8);
}
