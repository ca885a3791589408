// The standard normal restricted to an interval, however thin or far out.
import { logNormalCdf, logNormalInterval, millsRatio, normalCdf, normalPdf } from "../special/normal";
import { normalQuantile, normalQuantileFromLog } from "../special/normal-quantile";

export interface Truncation {
  readonly logMass: number;
  readonly mean: number;
  readonly variance: number;
  /** The restricted density at each end; 0 at an infinite one. */
  readonly atLower: number;
  readonly atUpper: number;
}

/** Past this, differences of the moments' closed forms have no digits left. */
const FAR = 1e3;

export function truncate(lower: number, upper: number): Truncation {
  if (lower > -upper) {
    const { logMass, mean, variance, atLower, atUpper } = truncate(-upper, -lower);
    return { logMass, mean: -mean, variance, atLower: atUpper, atUpper: atLower };
  }
  const logMass = logNormalInterval(lower, upper);
  const width = upper - lower;
  const slope = Math.max(1, -upper);
  if (width * slope < 1e-3) {
    const mean = (lower + upper) / 2;
    const variance = (width * width) / 12;
    return { logMass, mean, variance, atLower: 1 / width + mean / 2, atUpper: 1 / width - mean / 2 };
  }
  let atLower: number;
  let atUpper: number;
  if (upper > -5) {
    const mass = Math.exp(logMass);
    atLower = normalPdf(lower) / mass;
    atUpper = normalPdf(upper) / mass;
  } else {
    const fall = Math.exp(0.5 * width * (upper + lower));
    atUpper = 1 / (millsRatio(-upper) - (fall > 0 ? fall * millsRatio(-lower) : 0));
    atLower = fall * atUpper;
  }
  const mean = atLower - atUpper;
  const ceiling = Math.min(1 / (slope * slope), (width * width) / 12);
  const variance = 1 + (atLower > 0 ? (lower - mean) * atLower : 0) - (atUpper > 0 ? (upper - mean) * atUpper : 0);
  return {
    logMass,
    mean,
    variance: slope < FAR && variance > 0 ? Math.min(variance, ceiling) : ceiling,
    atLower,
    atUpper,
  };
}

/** The quantile u of the restricted normal, given the logarithm of the interval's mass. */
export function truncatedQuantile(lower: number, upper: number, logMass: number, u: number): number {
  if (lower > -upper) return -truncatedQuantile(-upper, -lower, logMass, 1 - u);
  let x: number;
  if (logMass > -600) {
    const mass = Math.exp(logMass);
    const below = normalCdf(lower) + u * mass;
    x = below < 0.5 ? normalQuantile(below) : -normalQuantile(normalCdf(-upper) + (1 - u) * mass);
  } else {
    const logBelow = lower === -Infinity ? lower : logNormalCdf(lower);
    const logPart = logMass + Math.log(u);
    x = normalQuantileFromLog(Math.max(logBelow, logPart) + Math.log1p(Math.exp(-Math.abs(logBelow - logPart))));
  }
  return Math.min(upper, Math.max(lower, x));
}
