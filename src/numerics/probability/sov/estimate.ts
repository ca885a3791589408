// Carries out a plan: replicated sums of its terms' weights, until the tolerance is met.
import type { Computation } from "../../computation";
import { type AccuracyOptions, type Tolerance, resolveAccuracy } from "../../estimate";
import { type ReplicatePlan, type ReplicatedRule, meanOf, replicateEstimates } from "../../integrate/replicates";
import type { SamplingOptions } from "../../points/sampling";
import { type Box, IMPOSSIBLE, type LogEstimate, sampledEstimate } from "../problem";
import type { Separation } from "../separation";
import { isEmptyRegion } from "./empty-region";
import { type Plan, withLimits } from "./plan";
import { type Proposal, toProposal } from "./proposal";
import { unseenFailures } from "./rare-failures";
import { weightSums } from "./weight-sums";

export type SovOptions = Tolerance & AccuracyOptions & SamplingOptions;

export interface Sampling {
  /** Rough nanoseconds an evaluation. Each term counts as one at each point. */
  readonly cost: number;
  /** It reports its progress once a level. */
  readonly run: Computation<LogEstimate>;
}

type Stopping = Required<ReplicatePlan>;

const REPLICATES = 10;
const FIRST_SIZE = 128;
const FIRST_SIZE_OF_A_TERM = 32;
/** The points in a complement's first two levels. */
export const PILOT_POINTS = 2 * FIRST_SIZE_OF_A_TERM * REPLICATES;
/** With fewer effective points than this, a few weights carry the sum and its scatter says little. */
const ENOUGH_EFFECTIVE_POINTS = 100;
/** Exponents are kept within this, so that a tolerance stays finite when it is rescaled. */
const LARGEST_LOG = 600;

/** The logarithm of the largest weight that a term can have, as far as is known. */
function logCeiling(proposal: Proposal): number {
  if (proposal.hasBoundedWeights) return Math.min(0, proposal.logScale + (proposal.radius ? 2 : 0));
  const isFirstExact = !proposal.radius && !proposal.isTilted;
  return isFirstExact ? proposal.typicalLogMasses[0] : 0;
}

/** The mean weight, with what its scatter cannot show: `hidden` as a share of it, and weights that no point has met. */
function guardedMean(ceiling: number, hidden: (evaluations: number) => number): Stopping["statistics"] {
  return (means, evaluations) => {
    const { value, standardError } = meanOf(means.map((mean) => mean[0]));
    const meanSquare = means.reduce((sum, mean) => sum + mean[1], 0) / means.length;
    const isCarriedByFew = !((evaluations * value * value) / meanSquare >= ENOUGH_EFFECTIVE_POINTS);
    const unmet = isCarriedByFew
      ? Math.min(ceiling * Math.min(1, 5 / evaluations), value > 0 ? 10 * value : Infinity)
      : 0;
    return [{ value, standardError, unseenError: unmet + value * hidden(evaluations) }];
  };
}

export function* startSampling(plan: Plan, box: Box, options: SovOptions): Computation<Sampling> {
  const { method, isComplement, terms } = plan;
  const separations = terms.map(({ separation, boxOf }) =>
    box === plan.box ? separation : withLimits(separation, boxOf(box)),
  );
  const proposals: Proposal[] = [];
  for (const [i, separation] of separations.entries()) {
    proposals.push(toProposal(separation, terms[i].tilt, box.df));
    if (i > 40) yield;
  }
  // The sums are in units of exp(logUnit), so that a probability below the smallest double is no special case.
  const logUnit = Math.max(...proposals.map(({ logScale }) => logScale));
  const unit = Math.exp(logUnit);
  const inUnits = (log: number): number => Math.exp(Math.min(LARGEST_LOG, log - logUnit));
  const ceiling = proposals.reduce((sum, proposal) => sum + inUnits(logCeiling(proposal)), 0);
  const toleranceAt = (sum: number): Tolerance =>
    isComplement
      ? {
          relTol: 0,
          absTol: inUnits(Math.log(Math.max(options.absTol, options.relTol * Math.max(1e-3, 1 - unit * sum)))),
        }
      : { relTol: options.relTol, absTol: inUnits(Math.log(options.absTol)) };

  const factors = proposals.map(({ logScale }) => inUnits(logScale));
  const guess = factors.reduce((sum, factor) => sum + factor, 0);
  const { absTol, relTol } = toleranceAt(guess);
  const { family, cost, sum, bias } = yield* weightSums(
    proposals,
    factors,
    Math.max(relTol, absTol / (isComplement ? 2 * guess : ceiling)),
    options,
  );
  const firstSize = isComplement ? FIRST_SIZE_OF_A_TERM : FIRST_SIZE;
  const rule: ReplicatedRule = {
    method,
    cost,
    sum,
    extensible: family.extensible,
    sizeAt: (level) => family.sizeAt(level, firstSize),
  };
  const unseen = isComplement ? undefined : unseenFailures(box, separations[0]);
  const maxEvaluations = options.maxEvaluations && Math.ceil(options.maxEvaluations / terms.length);

  const stopping: Stopping = {
    accuracy: resolveAccuracy({ ...options, maxEvaluations }, options, cost),
    replicates: options.replicates ?? REPLICATES,
    statistics: guardedMean(ceiling, (evaluations) => bias + (unseen?.(evaluations) ?? 0)),
    toleranceOf: (_, value) => toleranceAt(value),
    report: ({ value, error, evaluations }) => ({
      value: isComplement ? 1 - unit * value : unit * value,
      error: unit * error,
      evaluations: evaluations * terms.length,
    }),
  };
  const run = isComplement
    ? sampleComplement(rule, stopping, unit)
    : sampleDirectly(rule, stopping, logUnit, separations[0], box.df);
  return { cost: cost / terms.length, run };
}

function* sampleDirectly(
  rule: ReplicatedRule,
  stopping: Stopping,
  logUnit: number,
  separation: Separation,
  df: number,
): Computation<LogEstimate> {
  const isSingular = separation.stages.some(({ constraints }) => constraints.length > 1);
  const isUnreached = isSingular && (yield* rule.sum(0, 0, rule.sizeAt(0) ?? 1))[0] === 0;
  if (isUnreached && (yield* isEmptyRegion(separation, df))) return IMPOSSIBLE;
  const [estimate] = yield* replicateEstimates(rule, stopping);
  return sampledEstimate(estimate, logUnit);
}

function* sampleComplement(rule: ReplicatedRule, stopping: Stopping, unit: number): Computation<LogEstimate> {
  const [failing] = yield* replicateEstimates(rule, stopping);
  const result = sampledEstimate({ ...failing, ...stopping.report(failing) });
  // From the failures themselves, the logarithm keeps its digits when the probability is nearly 1.
  return unit * failing.value < 1 ? { ...result, log: Math.log1p(-unit * failing.value) } : result;
}
