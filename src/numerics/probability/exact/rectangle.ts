// Two normal variables in a box: the orthants at its corners, added and subtracted, or, where those would cancel, an
// integral across the thinner side.
import type { Computation } from "../../computation";
import { logBivariateNormalCdf } from "../bivariate";
import { integrateConditional } from "./conditioning";
import { type Interval, given, intersection, logMass, nearestTo, signed } from "./interval";
import type { Link } from "./link";
import { type LogValue, roundingOf } from "./log-value";

/** The relative error of one orthant, beyond the rounding of its logarithm. */
const ORTHANT_ERROR = 2e-14;

/** Cancellation this mild is put up with at any tolerance. */
const MILD_CANCELLATION = 8;

/** 1 if the interval lies mostly below the centre, so that orthants below its limits are small; otherwise −1. */
function sideOf({ lower, upper }: Interval, centre: number): number {
  if (lower === -Infinity || upper === Infinity) return lower === -Infinity ? 1 : -1;
  return lower + upper > 2 * centre ? -1 : 1;
}

/** Undefined where cancellation would spoil the tolerance. */
export function rectangleByCorners(
  a: Interval,
  b: Interval,
  { rho, spread }: Link,
  relTol: number,
): LogValue | undefined {
  if (spread === 0) {
    const log = logMass(intersection(a, signed(b, rho)));
    return { log, relativeError: roundingOf(log), evaluations: 1 };
  }
  const signA = sideOf(a, rho * nearestTo(0, b));
  const signB = sideOf(b, rho * nearestTo(0, a));
  const x = signed(a, signA);
  const y = signed(b, signB);
  const r = signA * signB * rho;
  const whole = logBivariateNormalCdf(x.upper, y.upper, r, spread);
  const share = (xLimit: number, yLimit: number): number =>
    Math.min(xLimit, yLimit) === -Infinity ? 0 : Math.exp(logBivariateNormalCdf(xLimit, yLimit, r, spread) - whole);
  const sides = share(x.lower, y.upper) + share(x.upper, y.lower);
  const corner = share(x.lower, y.lower);
  const cancellation = (1 + sides + corner) / (1 - sides + corner);
  const relativeError = cancellation * (ORTHANT_ERROR + roundingOf(whole));
  if (!(cancellation > 0 && (cancellation < MILD_CANCELLATION || relativeError < relTol))) return undefined;
  return { log: whole + Math.log1p(corner - sides), relativeError, evaluations: 1 };
}

export function rectangleByIntegral(a: Interval, b: Interval, link: Link, relTol: number): Computation<LogValue> {
  const [outer, inner] = a.width < b.width ? [a, b] : [b, a];
  const logAt = (origin: number, offset: number): number => logMass(given(inner, link, origin, offset));
  return integrateConditional(outer, { logAt, cost: 100 }, relTol);
}

export function* rectangle(a: Interval, b: Interval, link: Link, relTol: number): Computation<LogValue> {
  return rectangleByCorners(a, b, link, relTol) ?? (yield* rectangleByIntegral(a, b, link, relTol));
}
