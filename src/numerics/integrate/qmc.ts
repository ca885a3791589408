// Randomized quasi-Monte Carlo over the unit cube. The error is Student's interval on independent replicates, plus
// what their scatter cannot show: jumps, rare events and heavy tails (sampled/unseen.ts).
import { type Computation, isBatch, runBatch } from "../computation";
import { type AccuracyOptions, type Estimate, SAMPLED_TOLERANCE, type Tolerance, resolveAccuracy } from "../estimate";
import { InputError } from "../input-error";
import { REPLICATE_COUNT } from "../points/sampling";
import { check, wholeNumber, withCommas } from "../rules";
import type { KnownIntegrand } from "./known-integrand";
import { type Sampler, type SamplerOptions, createSampler } from "./qmc/sampler";
import { type ReplicatedRule, type Statistic, criticalValue, replicateEstimates } from "./replicates";
import { EACH_INTEGRAL, type Quantities } from "./sampled/quantities";
import { explained, statisticsOf } from "./sampled/report";
import { Tally } from "./sampled/tally";
import { type Foresight, TAIL_LENGTH, type Unseen, createGuard } from "./sampled/unseen";

export interface QmcOptions extends AccuracyOptions, SamplerOptions {
  /** Fixes the points in a replicate. */
  readonly points?: number;
}

export interface QmcPlan extends Omit<Foresight, "hiddenStep"> {
  /** About the points in a replicate to start with. */
  readonly firstSize?: number;
  /** The default is that of sampled integrals. */
  readonly tolerance?: Tolerance;
  /** What to report in place of the integrals themselves. */
  readonly quantities?: Quantities;
  /** For quantities that have a tolerance of their own. */
  toleranceOf?(index: number): Tolerance;
}

export const POINT_COUNT = wholeNumber(1, 2 ** 30);

const DEFAULT_REPLICATES = 16;
const FIRST_SIZE = 128;
const MOST_SUMS = 500_000;

/** A tally for each output, end to end. */
function* tallyReplicate(
  sampler: Sampler,
  outputs: number,
  kept: number,
  range: [replicate: number, from: number, to: number],
): Computation<Float64Array> {
  const tallies = Array.from({ length: outputs }, () => Tally.empty(kept));
  yield* sampler.sample(...range, (values, count) => tallies.forEach((tally, k) => tally.add(values[k], count)));
  const packed = new Float64Array(outputs * (2 * kept + 1));
  tallies.forEach(({ data }, k) => packed.set(data, k * data.length));
  return packed;
}

function ruleOf(
  sampler: Sampler,
  outputs: number,
  replicates: number,
  sizeAt: ReplicatedRule["sizeAt"],
): ReplicatedRule {
  const { family, cost } = sampler;
  // The pooled extremes come about evenly from the replicates, so each keeps four times its share.
  const kept = Math.min(TAIL_LENGTH, Math.ceil((4 * TAIL_LENGTH) / replicates));
  return {
    method: `replicates (${family.generator})`,
    cost,
    extensible: family.extensible,
    sizeAt,
    sum: (...range) => tallyReplicate(sampler, outputs, kept, range),
  };
}

/** Runs a computation with each batch's results passed through `digest`. */
function* digesting<T>(
  computation: Computation<T>,
  digest: (results: Float64Array[]) => Float64Array[],
): Computation<T> {
  let step = computation.next();
  while (!step.done)
    step = computation.next(isBatch(step.value) ? digest(yield* runBatch(step.value)) : yield step.value);
  return step.value;
}

export function pointsAdvice({ points }: QmcOptions): string | undefined {
  return points === undefined ? undefined : "Raise points, or loosen abstol or reltol.";
}

function checkSize(outputs: number, replicates: number, maxEvaluations: number, points?: number): void {
  if (outputs * replicates > MOST_SUMS)
    throw new InputError("replicates", `times the number of integrals is over ${withCommas(MOST_SUMS)}. Lower it.`);
  if (points !== undefined && check("points", points, POINT_COUNT) * replicates > maxEvaluations)
    throw new InputError(
      "points",
      `times ${withCommas(replicates)} replicates is over the budget. Lower it, or raise maxevals.`,
    );
}

/** One estimate an output, or one a quantity of the plan. */
export function* replicatedQmc(
  integrand: KnownIntegrand,
  options: QmcOptions,
  plan: QmcPlan = {},
): Computation<Estimate[]> {
  const { outputs } = integrand;
  const { quantities = EACH_INTEGRAL, toleranceOf } = plan;
  const sampler = yield* createSampler(integrand, options);
  const accuracy = resolveAccuracy(options, plan.tolerance ?? SAMPLED_TOLERANCE, sampler.cost);
  const replicates = check("replicates", options.replicates ?? DEFAULT_REPLICATES, REPLICATE_COUNT);
  checkSize(outputs, replicates, accuracy.maxEvaluations, options.points);
  const rule = ruleOf(sampler, outputs, replicates, (level) =>
    options.points === undefined ? sampler.family.sizeAt(level, plan.firstSize ?? FIRST_SIZE) : [options.points][level],
  );
  const guard = createGuard(integrand, accuracy.confidence, plan);
  let pooled: Tally[] = [];
  let unseen: Unseen[] = [];
  let discarded = 0;

  function pool(results: Float64Array[]): Float64Array[] {
    if (pooled.length === 0 || !rule.extensible)
      pooled = Array.from({ length: outputs }, () => Tally.empty(TAIL_LENGTH));
    return results.map((packed) => {
      const width = packed.length / outputs;
      pooled.forEach((tally, k) => tally.merge(new Tally(packed.subarray(k * width, (k + 1) * width))));
      return Float64Array.from(pooled, (_, k) => packed[k * width]);
    });
  }

  function statistics(means: readonly Float64Array[], evaluations: number): Statistic[] {
    const size = evaluations - discarded;
    if (!rule.extensible) discarded = evaluations;
    unseen = pooled.map((tally, k) => guard(k, tally, size));
    return statisticsOf(
      quantities,
      means,
      unseen.map(({ error }) => error),
      criticalValue(accuracy.confidence, replicates),
    );
  }

  const estimates = yield* digesting(replicateEstimates(rule, { accuracy, replicates, statistics, toleranceOf }), pool);
  return explained(estimates, unseen, quantities, pointsAdvice(options));
}
