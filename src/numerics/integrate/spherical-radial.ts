// E g(Z) for standard normal Z by replicated spherical-radial rules, from pseudo-random or quasi-random numbers (Genz,
// 1998). They excel where g is nearly a low polynomial in many variables, and gain nothing on jumps or rare events.
import { type Computation, isBatch } from "../computation";
import { type AccuracyOptions, type Estimate, SAMPLED_TOLERANCE, resolveAccuracy } from "../estimate";
import { InputError } from "../input-error";
import { pointFamily } from "../points/create";
import { keyOf } from "../points/hash";
import { longPoints } from "../points/long-point";
import { DEFAULT_SEED, REPLICATE_COUNT, type SamplingOptions, checkRandomized } from "../points/sampling";
import { check, withCommas } from "../rules";
import type { KnownIntegrand } from "./known-integrand";
import { type ReplicatedRule, type Statistic, criticalValue, meanOfEachOutput, replicateEstimates } from "./replicates";
import type { Quantities } from "./sampled/quantities";
import { explained, statisticsOf } from "./sampled/report";
import { type Foresight, type Unseen, createGuard } from "./sampled/unseen";
import { type Degree, RULE_OF_DEGREE } from "./spherical-radial/rules";
import { RuleSampler, type Seen, nothingSeen } from "./spherical-radial/sampler";

/** The later numbers only stir the rotation, and gain nothing from being quasi-random. */
const MOST_QUASI_RANDOM = 1024;
/** Samples that differ by this share of the largest value differ only by rounding. */
const ROUNDING = 1e-12;
const FIRST_EVALUATIONS = 128;
const DEFAULT_REPLICATES = 16;
/** A rule too large for the default takes as few as this. */
const FEWEST_REPLICATES = 4;

interface SphericalPlan extends Omit<Foresight, "hiddenStep"> {
  readonly quantities: Quantities;
  /** Whether g is known to have neither jumps nor kinks. */
  readonly smooth: boolean;
}

/** Keeps a computation's batches on this thread, where their tasks add to the same tallies. */
function* unshared<T>(computation: Computation<T>): Computation<T> {
  let step = computation.next();
  for (; !step.done; step = computation.next()) if (!isBatch(step.value)) yield step.value;
  return step.value;
}

export function* sphericalRadial(
  g: KnownIntegrand,
  degree: Degree,
  options: AccuracyOptions & SamplingOptions,
  { quantities, smooth, ...known }: SphericalPlan,
): Computation<Estimate[]> {
  checkRandomized(options);
  const rule = RULE_OF_DEGREE[degree](g.dimension);
  const { points } = rule;
  const family = yield* pointFamily({ ...options, dimension: Math.min(rule.coordinates, MOST_QUASI_RANDOM) });
  const sampler = new RuleSampler(g, rule);
  const cost = sampler.cost + (family.cost + 10 * family.dimension) / points;
  const accuracy = resolveAccuracy(options, SAMPLED_TOLERANCE, cost);
  const { confidence, maxEvaluations } = accuracy;
  const sizeAt = (level: number): number | undefined => {
    const samples = family.sizeAt(level, Math.ceil(FIRST_EVALUATIONS / points));
    return samples && samples * points;
  };
  const firstSize = sizeAt(0) ?? points;
  const affordable = Math.max(FEWEST_REPLICATES, Math.min(DEFAULT_REPLICATES, Math.floor(maxEvaluations / firstSize)));
  const replicates = check("replicates", options.replicates ?? affordable, REPLICATE_COUNT);
  if (replicates * firstSize > maxEvaluations) {
    throw new InputError(
      "maxevals",
      `is too small for sr${degree} in ${g.dimension} variables. Raise it to ${withCommas(replicates * firstSize)} or more, or take a lower degree.`,
    );
  }

  // g is not over the unit cube, where the guard would search.
  const guard = createGuard({ ...g, bounds: undefined, piecewise: false }, confidence, known);
  let seen: Seen[] = [];
  let doubts: Unseen[] = [];
  let size = 0;
  const replicated: ReplicatedRule = {
    method: `sr${degree} (${family.generator})`,
    cost,
    extensible: family.extensible,
    sizeAt,
    *sum(replicate, from, to) {
      if (from === 0 && replicate === 0) seen = nothingSeen(g.outputs);
      size = replicates * to;
      const set = yield* family.replicate(replicate, to / points);
      const numbersOf = longPoints(set, keyOf(options.seed ?? DEFAULT_SEED, replicate));
      return (yield* sampler.sum(numbersOf, from / points, to / points, seen)).map((sum) => sum * points);
    },
  };
  function statistics(means: readonly Float64Array[]): Statistic[] {
    doubts = meanOfEachOutput(means).map(({ value }, k) => {
      const { values, lowestSample, highestSample } = seen[k];
      const unseen = guard(k, values, size);
      // A smooth g on which every sample agrees is a polynomial that the rule integrates, out to its unseen tails.
      const rounding = ROUNDING * values.largest;
      if (smooth && !unseen.advice && highestSample - lowestSample <= rounding) return { error: rounding };
      // Samples are few and skewed, so allow for one as far to the long side as any so far.
      const lopsidedness = Math.abs(highestSample + lowestSample - 2 * value);
      return { ...unseen, error: Math.max(unseen.error, (-Math.log1p(-confidence) * lopsidedness * points) / size) };
    });
    return statisticsOf(
      quantities,
      means,
      doubts.map(({ error }) => error),
      criticalValue(confidence, replicates),
    );
  }
  return explained(
    yield* unshared(replicateEstimates(replicated, { accuracy, replicates, statistics })),
    doubts,
    quantities,
  );
}
