// eˣ in double precision, to one unit in the last place: 2^k times a Taylor series in what is left of x.

function line(x: v128, offset: f64, slope: f64): v128 {
  return f64x2.add(f64x2.splat(offset), f64x2.mul(x, f64x2.splat(slope)));
}

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Adding 1.5·2^52 leaves a whole number in the low bits, and the shift moves it to the exponent. */
function wholePowerOfTwo(whole: v128): v128 {
  return i64x2.shl(f64x2.add(whole, f64x2.splat(6755399441055744.0 + 1023.0)), 52);
}

/** Beyond it, eˣ is 0 or infinite. */
export function withinExponentRange(x: v128): v128 {
  return f64x2.pmin(f64x2.pmax(x, f64x2.splat(-746)), f64x2.splat(710));
}

/** The k that leaves x − k·ln 2 within ±ln 2/2. */
export function twosIn(x: v128): v128 {
  return f64x2.nearest(f64x2.mul(x, f64x2.splat(1.4426950408889634)));
}

/** exp(x − k·ln 2) − 1, by its series to degree 13. */
export function exponentialLessOne(x: v128, k: v128): v128 {
  // ln 2 in two parts, the first with 32 bits, so that k times it is exact.
  const r = plusProduct(plusProduct(x, k, f64x2.splat(-0.6931471803691238)), k, f64x2.splat(-1.9082149292705877e-10));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = plusProduct(line(r, 1.0 / 2, 1.0 / 6), r2, line(r, 1.0 / 24, 1.0 / 120));
  const middle = plusProduct(line(r, 1.0 / 720, 1.0 / 5040), r2, line(r, 1.0 / 40320, 1.0 / 362880));
  const high = plusProduct(line(r, 1.0 / 3628800, 1.0 / 39916800), r2, line(r, 1.0 / 479001600, 1.0 / 6227020800.0));
  return plusProduct(r, r2, plusProduct(low, r4, plusProduct(middle, r4, high)));
}

/** In two factors, since 2^k alone may be out of range when the result is not. */
export function timesPowerOfTwo(x: v128, k: v128): v128 {
  const half = f64x2.floor(f64x2.mul(k, f64x2.splat(0.5)));
  return f64x2.mul(f64x2.mul(x, wholePowerOfTwo(half)), wholePowerOfTwo(f64x2.sub(k, half)));
}

export function exponential(x: v128): v128 {
  const clamped = withinExponentRange(x);
  const k = twosIn(clamped);
  return timesPowerOfTwo(f64x2.add(f64x2.splat(1), exponentialLessOne(clamped, k)), k);
}
