// The bivariate t and trivariate normal distribution functions, as plain numbers.
import type { Computation } from "../computation";
import { InputError } from "../input-error";
import { submatrix } from "../linalg/blocks";
import { ROUNDING_LEVEL } from "../linalg/covariance";
import { deterministicProbability } from "./deterministic";
import { correlationDeterminant } from "./exact/determinant";

/** Far above the methods' errors for any value that a double can hold. */
const LARGEST_ERROR = 1e-9;

function* allBelow(limits: readonly number[], rows: readonly number[][], df: number): Computation<number> {
  if (limits.includes(-Infinity)) return 0;
  const bounded = limits.flatMap((limit, i) => (limit < Infinity ? [i] : []));
  if (bounded.length === 0) return 1;
  const upper = Float64Array.from(bounded, (i) => limits[i]);
  const [lower, delta] = [upper.map(() => -Infinity), upper.map(() => 0)];
  const result = yield* deterministicProbability({ lower, upper, correlation: submatrix(rows, bounded), df, delta });
  const value = Math.exp(result?.log ?? NaN);
  if (value === 0 || (result && result.relativeError * value < Math.max(1e-16, LARGEST_ERROR * value))) return value;
  throw new Error("the quadrature did not converge");
}

export function bivariateStudent(x: number, y: number, rho: number, df: number): Computation<number> {
  // prettier-ignore
  return allBelow([x, y], [[1, rho], [rho, 1]], df);
}

/** Each correlation must be from −1 to 1; this checks that they can hold together. */
export function trivariateNormal(
  x: number,
  y: number,
  z: number,
  rxy: number,
  rxz: number,
  ryz: number,
): Computation<number> {
  const shrink = 1 / (1 + ROUNDING_LEVEL);
  if (correlationDeterminant(rxy * shrink, rxz * shrink, ryz * shrink) < 0) {
    const room = Math.sqrt((1 - rxy * rxy) * (1 - rxz * rxz));
    const [least, most] = [rxy * rxz - room, rxy * rxz + room].map((bound) => Number(bound.toPrecision(9)));
    throw new InputError(
      "ryz",
      `must be from ${least} to ${most} when rxy is ${rxy} and rxz is ${rxz}, not ${ryz}. NEARCORR gives the nearest valid correlations.`,
    );
  }
  // prettier-ignore
  return allBelow([x, y, z], [[1, rxy, rxz], [rxy, 1, ryz], [rxz, ryz, 1]], Infinity);
}
