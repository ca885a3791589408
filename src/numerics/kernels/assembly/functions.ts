// 2ˣ, ln, Φ and Φ⁻¹ on vectors, without branches but for the far quantiles. Each is relatively accurate to about 1e-6
// in single precision and 1e-12 in double, until its result underflows.
import {
  FAR_QUANTILE_DOUBLE,
  FAR_QUANTILE_SINGLE,
  LOGARITHM_DOUBLE,
  LOGARITHM_SINGLE,
  POWER_OF_TWO_DOUBLE,
  POWER_OF_TWO_SINGLE,
  QUANTILE_DOUBLE,
  QUANTILE_SINGLE,
  TAIL_DOUBLE,
  TAIL_SINGLE,
} from "./coefficients";
import { add, addProduct, centredPolynomial, isSingle, item, mul, polynomial, sub } from "./lanes";

export const enum Constant {
  One,
  Four,
  MinusHalfLog2E,
  Ln2,
  RootHalf,
  FarQuantileStart,
  /** Adding it rounds to a whole number, and leaves that number's exponent field in the low bits. */
  Rounder,
  /** Φ(−x) underflows past it. */
  Farthest,
  Tiniest,
  LargestExponent,
}

const SINGLE = memory.data<f32>([1, 4, -0.721347520444, 0.69314718056, 0.707106781187, 5, 12583039, 12.9, 1e-37, 126]);
const DOUBLE = memory.data<f64>([
  1, 4, -0.7213475204444817, 0.6931471805599453, 0.7071067811865476, 5, 6755399441056767, 37.4, 1e-307, 1022,
]);

export function constant<T>(name: Constant): v128 {
  return item<T>(isSingle<T>() ? SINGLE : DOUBLE, name);
}

/** For |x| up to LargestExponent. */
export function powerOfTwo<T>(x: v128): v128 {
  const rounded = add<T>(x, constant<T>(Constant.Rounder));
  const fraction = sub<T>(x, sub<T>(rounded, constant<T>(Constant.Rounder)));
  if (isSingle<T>()) return mul<T>(i32x4.shl(rounded, 23), polynomial<T>(POWER_OF_TWO_SINGLE, 6, fraction));
  return mul<T>(i64x2.shl(rounded, 52), polynomial<T>(POWER_OF_TWO_DOUBLE, 12, fraction));
}

/** For positive normal numbers, split as 2ᵏ·(1 + r) with 1 + r from √½ to √2. */
export function logarithm<T>(x: v128): v128 {
  let exponent: v128;
  let mantissa: v128;
  if (isSingle<T>()) {
    const whole = i32x4.shr_s(i32x4.sub(x, constant<T>(Constant.RootHalf)), 23);
    mantissa = i32x4.sub(x, i32x4.shl(whole, 23));
    exponent = f32x4.convert_i32x4_s(whole);
  } else {
    const whole = i32x4.shr_s(i64x2.sub(x, constant<T>(Constant.RootHalf)), 20);
    mantissa = i64x2.sub(x, i64x2.shl(i64x2.shr_u(whole, 32), 52));
    exponent = f64x2.convert_low_i32x4_s(i32x4.shuffle(whole, whole, 1, 3, 1, 3));
  }
  const r = sub<T>(mantissa, constant<T>(Constant.One));
  const ratio = isSingle<T>() ? polynomial<T>(LOGARITHM_SINGLE, 7, r) : polynomial<T>(LOGARITHM_DOUBLE, 16, r);
  return addProduct<T>(mul<T>(exponent, constant<T>(Constant.Ln2)), r, ratio);
}

/** Φ(−|x|), as exp(−x²/2)·t·P(t) with t = 4/(4 + |x|). */
export function smallerTail<T>(x: v128): v128 {
  const distance = v128.pmin<T>(v128.abs<T>(x), constant<T>(Constant.Farthest));
  const t = v128.div<T>(constant<T>(Constant.Four), add<T>(distance, constant<T>(Constant.Four)));
  const factor = isSingle<T>() ? centredPolynomial<T>(TAIL_SINGLE, 8, t) : centredPolynomial<T>(TAIL_DOUBLE, 16, t);
  const exponent = mul<T>(mul<T>(distance, distance), constant<T>(Constant.MinusHalfLog2E));
  return mul<T>(powerOfTwo<T>(exponent), mul<T>(t, factor));
}

/** w = −ln(4·p·(1 − p)), the variable in which Φ⁻¹(p)/(2p − 1) is smooth (Giles, 2011). */
export function quantileVariable<T>(below: v128, above: v128): v128 {
  const product = mul<T>(below, mul<T>(above, constant<T>(Constant.Four)));
  return v128.neg<T>(logarithm<T>(v128.pmax<T>(product, constant<T>(Constant.Tiniest))));
}

/** Φ⁻¹(p)/(2p − 1) from w; far out, as √w·P(w^−¼). */
export function quantileFactor<T>(w: v128): v128 {
  const near = isSingle<T>()
    ? centredPolynomial<T>(QUANTILE_SINGLE, 8, w)
    : centredPolynomial<T>(QUANTILE_DOUBLE, 16, w);
  const isFar = v128.gt<T>(w, constant<T>(Constant.FarQuantileStart));
  if (!v128.any_true(isFar)) return near;
  const root = v128.sqrt<T>(w);
  const v = v128.div<T>(constant<T>(Constant.One), v128.sqrt<T>(root));
  const far = isSingle<T>()
    ? centredPolynomial<T>(FAR_QUANTILE_SINGLE, 12, v)
    : centredPolynomial<T>(FAR_QUANTILE_DOUBLE, 36, v);
  return v128.bitselect(mul<T>(root, far), near, isFar);
}
