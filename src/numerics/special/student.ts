// Student's t distribution for any real df > 0; df = Infinity is the normal. The lower tail is relatively accurate to a
// few roundings of its logarithm. Take an upper tail as studentCdf(-x, df).
import { logGammaRatio } from "./gamma";
import { LOG_SQRT_TWO_PI, logNormalCdf, millsRatio, normalCdf } from "./normal";
import { normalQuantile } from "./normal-quantile";

/** ln(1 + t²/df), even where the ratio overflows. */
export function logStudentKernel(t: number, df: number): number {
  const ratio = (t / df) * t;
  return ratio < 1e300 ? Math.log1p(ratio) : 2 * Math.log(Math.abs(t)) - Math.log(df);
}

/** Iₓ(a, b) over xᵃ(1 − x)ᵇ/(a·B(a, b)), by its continued fraction, for x below (a + 1)/(a + b + 2). */
function betaFraction(x: number, a: number, b: number): number {
  let denominator = 1;
  let step = 1;
  let sum = 1;
  for (let k = 1; Math.abs(step) > 1e-17 * sum; k++) {
    const m = k >> 1;
    const numerator = k % 2 ? -((a + m) / (a + (k - 1))) * (a + b + m) : (m / (a + (k - 1))) * (b - m);
    const carried = (numerator * x) / (a + k) / denominator;
    denominator = 1 + carried;
    step *= -carried / denominator;
    sum += step;
  }
  return sum;
}

/** The series in w² of (sinh(w/2)/(w/2))^(−1/2). */
const SINH_SERIES = [
  1.0, -0.020833333333333332, 0.000390625, -7.879670965608466e-6, 1.6967665791721782e-7, -3.805064191721906e-9,
  8.748377596315407e-11, -2.044523359411974e-12, 4.833351797967704e-14, -1.152434101767386e-15, 2.76605204359937e-17,
];

/**
 * The tail over the normal density at z = √(2·rate·w), by DiDonato and Morris's (1992) expansion in incomplete gamma
 * functions. With w = ln(1 + t²/df) the tail is an integral of exp(−rate·w)/√w times the series above.
 */
function largeDfTail(w: number, rate: number): number {
  const z = Math.sqrt(2 * w * rate);
  let moment = millsRatio(z);
  let power = z / (2 * rate);
  let sum = moment;
  for (let k = 1; k < SINH_SERIES.length; k++) {
    moment = ((2 * k - 1.5) * moment) / rate + power;
    power *= w;
    moment = ((2 * k - 0.5) * moment) / rate + power;
    power *= w;
    sum += SINH_SERIES[k] * moment;
  }
  return sum;
}

/** Logarithms of P(0 < T < t), of P(T > t), and of t times the density, which is their slope against ln t. */
interface Split {
  readonly inner: number;
  readonly tail: number;
  readonly slope: number;
}

function logRestOfHalf(log: number): number {
  return Math.log(Math.max(0, 0.5 - Math.exp(log)));
}

/** For a finite t > 0. */
function split(t: number, df: number): Split {
  const a = df / 2;
  const w = logStudentKernel(t, df);
  const logPeak = logGammaRatio(a, 0.5) - LOG_SQRT_TWO_PI;
  // Far out, ln t and w/2 would cancel.
  const logSine = w < 1 ? Math.log(t) - w / 2 : Math.log(-df * Math.expm1(-w)) / 2;
  const slope = logPeak + logSine - a * w;
  if (t * t < Math.min(1, df)) {
    const inner = slope + Math.log(betaFraction(-Math.expm1(-w), 0.5, a));
    return { inner, tail: logRestOfHalf(inner), slope };
  }
  const rate = a - 0.25;
  const tail =
    a >= 10 && w < 1
      ? logPeak - rate * w + Math.log(largeDfTail(w, rate) * Math.sqrt(a / rate))
      : slope + Math.log(betaFraction(Math.exp(-w), a, 0.5)) - Math.log(df);
  return { inner: logRestOfHalf(tail), tail, slope };
}

/** Beyond this df, t²/df would underflow near the centre; within the range of doubles, t is normal long before. */
const NORMAL_DF = 1e250;

export function logStudentCdf(x: number, df: number): number {
  if (df > NORMAL_DF || x === 0 || !Number.isFinite(x)) return logNormalCdf(x);
  const { tail } = split(Math.abs(x), df);
  return x < 0 ? tail : Math.log1p(-Math.exp(tail));
}

export function studentCdf(x: number, df: number): number {
  if (df > NORMAL_DF || x === 0 || !Number.isFinite(x)) return normalCdf(x);
  const tail = Math.exp(split(Math.abs(x), df).tail);
  return x < 0 ? tail : 1 - tail;
}

/** The t > 0 with this tail. ln |T| has a log-concave density, so Newton's method against ln t is safe. */
function distanceFor(tail: number, df: number): number {
  const z = -normalQuantile(tail);
  const isInner = tail > 0.25 && df > 0.5;
  const target = Math.log(isInner ? 0.5 - tail : tail);
  // z² is close to (df − ½)·ln(1 + t²/df) for a large df, and the tail falls as t^−df for a small one.
  const guess = df > 2 ? df * Math.expm1((z * z) / (df - 0.5)) : df * Math.expm1((-2 * Math.log(2 * tail)) / df);
  let t = Math.min(Math.sqrt(guess), 1e150);
  for (let count = 0; count < 60; count++) {
    const parts = split(t, df);
    const log = isInner ? parts.inner : parts.tail;
    const step = (isInner ? target - log : log - target) * Math.exp(log - parts.slope);
    if (t === Number.MAX_VALUE && step > 0) return Infinity;
    t = Math.min(Number.MAX_VALUE, t * Math.exp(step));
    if (Math.abs(step) < 1e-8 || Math.abs(log - target) < 1e-15) break;
  }
  return t;
}

/** ±Infinity at 0 and 1, and where the quantile is beyond the largest double. */
export function studentQuantile(p: number, df: number): number {
  if (df > NORMAL_DF || p === 0.5 || !(p > 0 && p < 1)) return normalQuantile(p);
  return p < 0.5 ? -distanceFor(p, df) : distanceFor(1 - p, df);
}
