// Multivariate normal and t densities, through the Cholesky factor of the correlations and in logarithms, so that no
// scale overflows on the way. Digits are lost in proportion to the matrix's condition number.
import type { Computation } from "../computation";
import { InputError } from "../input-error";
import type { Covariance } from "../linalg/covariance";
import { type Vector, dot } from "../linalg/matrix";
import { covarianceRoot } from "../linalg/root";
import { logGammaRatio } from "../special/gamma";
import { LOG_SQRT_TWO_PI } from "../special/normal";
import { logStudentKernel } from "../special/student";

/** With less than this share of its variance its own, for each variable in the matrix, a variable's density is noise. */
const LEAST_OWN_VARIANCE = 1e-12;

/** The log density at a point. A call costs about the square of the dimension in nanoseconds. */
export type LogDensity = (x: Vector) => number;

/** `argument` names the covariance if it is singular. df is Infinity for the normal. */
export function* logDensityOf(
  argument: string,
  { deviations, correlation }: Covariance,
  mean: Vector,
  df: number,
): Computation<LogDensity> {
  const size = deviations.length;
  const root = yield* covarianceRoot({ deviations: deviations.map(() => 1), correlation }, "cholesky");
  const dependent = root.findIndex((row, i) => deviations[i] === 0 || row[i] ** 2 < size * LEAST_OWN_VARIANCE);
  if (dependent >= 0) {
    throw new InputError(
      argument,
      `is singular, so there is no density: variable ${dependent + 1} is constant or fixed by those before it. Leave it out.`,
    );
  }
  const logVolume = root.reduce((sum, row, i) => sum + Math.log(row[i]) + Math.log(deviations[i]) + LOG_SQRT_TWO_PI, 0);
  const logPeak = (df < Infinity ? logGammaRatio(df / 2, size / 2) : 0) - logVolume;
  return (x) => {
    const z = new Float64Array(size);
    for (let i = 0; i < size; i++) z[i] = ((x[i] - mean[i]) / deviations[i] - dot(root[i], z, i)) / root[i][i];
    if (!z.every(Number.isFinite)) return -Infinity;
    return logPeak - (df < Infinity ? ((df + size) / 2) * logStudentKernel(Math.hypot(...z), df) : dot(z, z) / 2);
  };
}
