// The mean of a model that the caller has run on stacked replicates, with Student's interval on the replicates' means.
import { type Computation, Pacer } from "../computation";
import { type AccuracyOptions, type Estimate, resolveAccuracy, statusOf } from "../estimate";
import { InputError } from "../input-error";
import { type Rule, check, wholeNumber, withCommas } from "../rules";
import { criticalValue, meanOf } from "./replicates";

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

/** Of a hundred rows or more, so few that differ from all the rest make a rare event; the least can size one. */
const RARE = { rows: 100, most: 50, least: 5 };
/** Fewer replicates may share a mean by chance. */
const TELLING_AGREEMENT = 4;

interface Summary {
  readonly means: number[];
  readonly least: number;
  readonly most: number;
  /** The value that most rows have, if any does (Boyer and Moore's vote). */
  readonly usual: number;
}

function* summarize(values: Float64Array, replicates: number): Computation<Summary> {
  const size = values.length / replicates;
  const sums = new Array<number>(replicates).fill(0);
  let [least, most, usual, lead] = [Infinity, -Infinity, NaN, 0];
  const pacer = new Pacer();
  for (let i = 0; i < values.length; i++) {
    sums[Math.floor(i / size)] += values[i];
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
    if (lead === 0) usual = values[i];
    lead += values[i] === usual ? 1 : -1;
    if (pacer.isDue(20)) yield;
  }
  return { means: sums.map((sum) => sum / size), least, most, usual };
}

/** The rows that differ from the rest, if they make a rare event; otherwise none. */
function rareValues(values: Float64Array, usual: number): number[] {
  const rare: number[] = [];
  for (let i = 0; i < values.length && rare.length <= RARE.most; i++) if (values[i] !== usual) rare.push(values[i]);
  return values.length >= RARE.rows && rare.length <= RARE.most ? rare : [];
}

/** A jump in the model gives most replicates the same mean, and then their scatter understates it. */
function mostlyAgree(means: readonly number[], rounding: number): boolean {
  const median = Float64Array.from(means).sort()[means.length >> 1];
  const agreeing = means.filter((mean) => Math.abs(mean - median) <= rounding).length;
  return agreeing === means.length || (agreeing >= TELLING_AGREEMENT && agreeing > means.length / 2);
}

/** Why the sample gives no bound, if it does not. */
function doubtAbout(
  values: Float64Array,
  { means, least, most }: Summary,
  rare: readonly number[],
): string | undefined {
  if (least === most)
    return least === 0 ? "Every value is 0, so the points may have missed a rare event. Use more." : undefined;
  const size = values.length / means.length;
  if (values.every((value, i) => value === values[i % size]))
    return "The replicates are copies of one another. Use randomized points.";
  // Two equal values show the size of a jump, where a few unequal ones may all be far below the typical payout.
  const isJump = rare.length > 1 && rare.every((value) => value === rare[0]);
  if (rare.length === 0 || rare.length >= RARE.least || isJump) return undefined;
  return `All but ${rare.length} of the values are the same, which is too few to size a rare event. Use more points.`;
}

export function* stackedMean(values: Float64Array, replicates: number, options: MeanOptions): Computation<Estimate> {
  checkStack(values.length, replicates);
  const accuracy = resolveAccuracy(options, ANY_ERROR, 1);
  const summary = yield* summarize(values, replicates);
  const { means, least, most } = summary;
  const { value, standardError } = meanOf(means);
  const found = { value, evaluations: values.length, method: "replicates" };
  const rare = rareValues(values, summary.usual);
  const advice = doubtAbout(values, summary, rare);
  if (advice) return { ...found, error: Infinity, status: "unverified", advice };

  const rounding = 4 * Number.EPSILON * Math.max(-least, most);
  let error = criticalValue(accuracy.confidence, replicates) * standardError + rounding;
  // A region that all the points missed may hold this share of the cube.
  if (rare.length > 0 || mostlyAgree(means, rounding * Math.sqrt(values.length)))
    error += (-Math.log1p(-accuracy.confidence) / values.length) * (most - least || Math.abs(value));
  const status = statusOf(value, error, accuracy);
  return {
    ...found,
    error,
    status,
    ...(status !== "ok" && { advice: "Use more points, or loosen abstol or reltol." }),
  };
}
