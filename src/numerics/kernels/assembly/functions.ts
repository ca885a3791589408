// 2ˣ, Φ and Φ⁻¹ by polynomials, without branches but for the far quantiles. In double precision each is relatively
// accurate to about 1e-12, until its result underflows.
import { FAR_QUANTILE, LOGARITHM, POWER_OF_TWO, POWER_OF_TWO_SINGLE, QUANTILE, TAIL } from "./coefficients";
import { add, addProduct, centredPolynomial, isSingle, item, mul, polynomial, sub } from "./lanes";

export const enum Constant {
  One,
  /** Adding it rounds to a whole number, and leaves that number's exponent field in the low bits. */
  Rounder,
  LargestExponent,
  // The rest are for double precision only.
  Four,
  MinusHalfLog2E,
  Ln2,
  RootHalf,
  FarQuantileStart,
  /** Φ(−x) underflows past it. */
  Farthest,
  Tiniest,
}

const SINGLE = memory.data<f32>([1, 12583039, 126]);
const DOUBLE = memory.data<f64>([
  1, 6755399441056767, 1022, 4, -0.7213475204444817, 0.6931471805599453, 0.7071067811865476, 5, 37.4, 1e-307,
]);

export function constant<T>(name: Constant): v128 {
  return item<T>(isSingle<T>() ? SINGLE : DOUBLE, name);
}

/** For |x| up to LargestExponent. */
export function powerOfTwo<T>(x: v128): v128 {
  const rounded = add<T>(x, constant<T>(Constant.Rounder));
  const fraction = sub<T>(x, sub<T>(rounded, constant<T>(Constant.Rounder)));
  if (isSingle<T>()) return mul<T>(i32x4.shl(rounded, 23), polynomial<T>(POWER_OF_TWO_SINGLE, 8, fraction));
  return mul<T>(i64x2.shl(rounded, 52), polynomial<T>(POWER_OF_TWO, 12, fraction));
}

/** For positive normal numbers, split as 2ᵏ·(1 + r) with 1 + r from √½ to √2. */
function logarithm(x: v128): v128 {
  const whole = i32x4.shr_s(i64x2.sub(x, constant<f64>(Constant.RootHalf)), 20);
  const exponent = f64x2.convert_low_i32x4_s(i32x4.shuffle(whole, whole, 1, 3, 1, 3));
  const r = f64x2.sub(i64x2.sub(x, i64x2.shl(i64x2.shr_u(whole, 32), 52)), constant<f64>(Constant.One));
  return addProduct<f64>(f64x2.mul(exponent, constant<f64>(Constant.Ln2)), r, polynomial<f64>(LOGARITHM, 16, r));
}

/** exp(−x²/2) */
function bell(x: v128): v128 {
  return powerOfTwo<f64>(f64x2.mul(f64x2.mul(x, x), constant<f64>(Constant.MinusHalfLog2E)));
}

export function density(x: f64): f64 {
  return Math.abs(x) < 37 ? f64x2.extract_lane(bell(f64x2.splat(x)), 0) * 0.3989422804014327 : 0;
}

/** From Φ(−|x|) = exp(−x²/2)·t·P(t), with t = 4/(4 + |x|). */
export function preciseCdf(x: v128): v128 {
  const distance = f64x2.pmin(f64x2.abs(x), constant<f64>(Constant.Farthest));
  const t = f64x2.div(constant<f64>(Constant.Four), f64x2.add(distance, constant<f64>(Constant.Four)));
  const tail = f64x2.mul(bell(distance), f64x2.mul(t, centredPolynomial<f64>(TAIL, 16, t)));
  return v128.bitselect(f64x2.sub(constant<f64>(Constant.One), tail), tail, f64x2.gt(x, i32x4.splat(0)));
}

/** Φ⁻¹(p)/(2p − 1) is smooth in w = −ln(4·p·(1 − p)), as Giles observed; far out it is √w·P(w^−¼). */
export function preciseQuantile(p: v128): v128 {
  const rest = f64x2.sub(constant<f64>(Constant.One), p);
  const product = f64x2.mul(p, f64x2.mul(rest, constant<f64>(Constant.Four)));
  const w = f64x2.neg(logarithm(f64x2.pmax(product, constant<f64>(Constant.Tiniest))));
  let factor = centredPolynomial<f64>(QUANTILE, 16, w);
  const isFar = f64x2.gt(w, constant<f64>(Constant.FarQuantileStart));
  if (v128.any_true(isFar)) {
    const root = f64x2.sqrt(w);
    const v = f64x2.div(constant<f64>(Constant.One), f64x2.sqrt(root));
    factor = v128.bitselect(f64x2.mul(root, centredPolynomial<f64>(FAR_QUANTILE, 36, v)), factor, isFar);
  }
  return f64x2.mul(f64x2.sub(p, rest), factor);
}

export function scalarCdf(x: f64): f64 {
  return f64x2.extract_lane(preciseCdf(f64x2.splat(x)), 0);
}

export function scalarQuantile(p: f64): f64 {
  return f64x2.extract_lane(preciseQuantile(f64x2.splat(p)), 0);
}
