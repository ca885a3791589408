// Replicated sums of a weighing's weights, until the tolerance is met.
import type { Batch, Computation, Progress } from "../../computation";
import { type Estimate, resolveAccuracy } from "../../estimate";
import {
  type ReplicatePlan,
  type ReplicatedRule,
  type Statistic,
  meanOf,
  replicateEstimates,
} from "../../integrate/replicates";
import { FIRST_SIZE, FIRST_SIZE_OF_A_TERM, REPLICATES, unmetWeight } from "../../kernels/shared/sampling-rules";
import { type Box, IMPOSSIBLE, type LogEstimate, sampledEstimate } from "../problem";
import { isEmptyRegion } from "./empty-region";
import { unseenFailures } from "./rare-failures";
import { type SovOptions, type Weighing, toleranceOnWeights } from "./weighing";

const PILOT_LEVEL = 1;
/** Nanoseconds of work that are not worth a report. */
const TRIFLING_COST = 1e6;

interface LevelReport extends Progress {
  readonly level: number;
}

export function endsPilot(step: Progress | Batch | undefined): step is LevelReport {
  return step !== undefined && "level" in step && step.level === PILOT_LEVEL;
}

/** The mean weight, with what its scatter cannot show: rounding, rare failures, and weights that no point has met. */
function guardedMean(
  { ceiling, sums, pivots }: Weighing,
  box: Box,
  means: readonly Float64Array[],
  evaluations: number,
): Statistic {
  const { value, standardError } = meanOf(means.map((mean) => mean[0]));
  let meanSquare = 0;
  for (let i = 0; i < means.length; i++) meanSquare += means[i][1] / means.length;
  const unmet = unmetWeight(value, meanSquare, ceiling, evaluations);
  const hidden = sums.bias + (pivots ? unseenFailures(box, pivots, evaluations) : 0);
  return { value, standardError, unseenError: unmet + value * hidden };
}

/** From the mean weight, in units of exp(logUnit). */
export function probabilityOf(mean: Progress, method: string, isComplement: boolean, logUnit: number): LogEstimate {
  if (!isComplement) return sampledEstimate(mean, method, logUnit);
  const { evaluations } = mean;
  const failure = Math.exp(logUnit) * mean.value;
  const error = Math.exp(logUnit) * mean.error;
  if (!(failure < 1)) return sampledEstimate({ value: 0, error, evaluations }, method);
  // From the failures themselves, the logarithm keeps its digits when the probability is nearly 1.
  return { log: Math.log1p(-failure), relativeError: error / (1 - failure), evaluations, method };
}

/** It reports its progress after its pilot, and after any level that took time. Each term counts as an evaluation at each point. */
export function* estimateByWeighing(
  weighing: Weighing,
  box: Box,
  options: SovOptions,
  maxEvaluations = options.maxEvaluations,
): Computation<LogEstimate> {
  const { method, isComplement, terms, logUnit, singular } = weighing;
  const { family, cost, sum } = weighing.sums;
  const unit = Math.exp(logUnit);
  const firstSize = isComplement ? FIRST_SIZE_OF_A_TERM : FIRST_SIZE;
  const rule: ReplicatedRule = {
    method,
    cost,
    sum,
    extensible: family.extensible,
    sizeAt: (level) => family.sizeAt(level, firstSize),
  };
  const isUnreached = singular && (yield* sum(0, 0, rule.sizeAt(0) ?? 1))[0] === 0;
  if (isUnreached && (yield* isEmptyRegion(singular, box.df))) return IMPOSSIBLE;

  const budget = {
    maxEvaluations: maxEvaluations && Math.ceil(maxEvaluations / terms),
    confidence: options.confidence,
  };
  const inProbabilities = ({ value, error, evaluations }: Estimate, level: number): LevelReport => ({
    level,
    value: isComplement ? 1 - unit * value : unit * value,
    error: unit * error,
    evaluations: evaluations * terms,
  });
  const stopping: ReplicatePlan = {
    accuracy: resolveAccuracy(budget, options, cost),
    replicates: options.replicates ?? REPLICATES,
    statistics: (means, evaluations) => [guardedMean(weighing, box, means, evaluations)],
    toleranceOf: (_, mean) => toleranceOnWeights(options, isComplement, logUnit, mean),
    report: (first, level) =>
      options.isTraced || level === PILOT_LEVEL || first.evaluations * cost > TRIFLING_COST
        ? inProbabilities(first, level)
        : undefined,
  };
  const [{ value, error, evaluations }] = yield* replicateEstimates(rule, stopping);
  return probabilityOf({ value, error, evaluations: evaluations * terms }, method, isComplement, logUnit);
}
