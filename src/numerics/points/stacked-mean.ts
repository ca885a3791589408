// The mean of a model that the caller has run on stacked replicates, with Student's interval on the replicates' means.
import { type Computation, Pacer } from "../computation";
import { type AccuracyOptions, type Estimate, resolveAccuracy, statusOf } from "../estimate";
import { InputError } from "../input-error";
import { criticalValue, meanOf } from "../integrate/replicates";
import { type Rule, check, wholeNumber, withCommas } from "../rules";

export const STACK_COUNT = wholeNumber(2, 10_000);

/** Leaves room for the error bound below the largest double. */
export const MODEL_VALUE: Rule = { wanted: "a number from -1e300 to 1e300", holds: (x) => Math.abs(x) <= 1e300 };

export type MeanOptions = Pick<AccuracyOptions, "absTol" | "relTol" | "confidence">;

/** With no tolerance given, any error is accepted: the sample is the caller's and cannot be grown. */
const ANY_ERROR = { absTol: Number.MAX_VALUE, relTol: 0 };

export function checkStack(count: number, replicates: number): void {
  if (count > 0 && count % check("replicates", replicates, STACK_COUNT) === 0) return;
  throw new InputError(
    "values",
    `has ${withCommas(count)} values, which do not split into ${withCommas(replicates)} equal replicates. Give one value for each row of the points.`,
  );
}

/** Why replicates with one mean give no bound, if they do not. */
function doubtAbout(values: Float64Array, size: number, isConstant: boolean): string | undefined {
  if (isConstant)
    return values[0] === 0 ? "Every value is 0, so the points may have missed a rare event. Use more." : undefined;
  const isRepeated = values.every((value, i) => value === values[i % size]);
  return isRepeated ? "The replicates are copies of one another. Use randomized points." : undefined;
}

export function* stackedMean(values: Float64Array, replicates: number, options: MeanOptions): Computation<Estimate> {
  checkStack(values.length, replicates);
  const accuracy = resolveAccuracy(options, ANY_ERROR, 1);
  const size = values.length / replicates;
  const sums = new Array<number>(replicates).fill(0);
  let [least, most] = [Infinity, -Infinity];
  const pacer = new Pacer();
  for (let i = 0; i < values.length; i++) {
    sums[Math.floor(i / size)] += values[i];
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
    if (pacer.isDue(20)) yield;
  }
  const { value, standardError } = meanOf(sums.map((sum) => sum / size));
  const rounding = 4 * Number.EPSILON * Math.max(-least, most);
  const found = { value, evaluations: values.length, method: "replicates" };
  let error = criticalValue(accuracy.confidence, replicates) * standardError + rounding;
  if (standardError <= rounding) {
    const advice = doubtAbout(values, size, least === most);
    if (advice) return { ...found, error: Infinity, status: "unverified", advice };
    // No scatter is not no error: a region that all the points missed may hold this share of the cube.
    error += (-Math.log1p(-accuracy.confidence) / values.length) * (most - least || Math.abs(value));
  }
  const status = statusOf(value, error, accuracy);
  return {
    ...found,
    error,
    status,
    ...(status !== "ok" && { advice: "Use more points, or loosen abstol or reltol." }),
  };
}
