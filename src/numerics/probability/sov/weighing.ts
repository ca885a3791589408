// A plan made ready for one box: the sums of its weights, and what is known about them beforehand.
import type { Computation } from "../../computation";
import type { AccuracyOptions, Tolerance } from "../../estimate";
import { allowedInComplement } from "../../kernels/shared/sampling-rules";
import { pooled } from "../../linalg/matrix";
import type { SamplingOptions } from "../../points/sampling";
import type { Box } from "../problem";
import type { Separation } from "../separation";
import { type Plan, withLimits } from "./plan";
import { type Proposal, toProposal } from "./proposal";
import { type WeightSums, weightSums } from "./weight-sums";

export interface TraceOptions {
  /** Reports every level's progress. On a small problem that takes as long as the sampling. */
  readonly isTraced?: boolean;
}

export type SovOptions = Tolerance & AccuracyOptions & SamplingOptions & TraceOptions;

export interface Weighing {
  readonly method: string;
  readonly isComplement: boolean;
  readonly terms: number;
  /** Weights are in units of exp(logUnit), so that a probability below the smallest double is no special case. */
  readonly logUnit: number;
  /** The largest weight, as far as is known. */
  readonly ceiling: number;
  readonly sums: WeightSums;
  /** Unless it is a complement: each variable's deviation given those before it. */
  readonly pivots?: Float64Array;
  /** Present if some stage has several limits, so that the region may be empty. */
  readonly singular?: Separation;
  /** The plan that serves again for nearby limits, if there is one. */
  readonly plan?: Plan;
}

/** Exponents are kept within this, so that a tolerance stays finite when it is rescaled. */
const LARGEST_LOG = 600;

function inUnits(log: number, logUnit: number): number {
  return Math.exp(Math.min(LARGEST_LOG, log - logUnit));
}

/** The tolerance on the mean weight, when that is `mean`. */
export function toleranceOnWeights(
  { absTol, relTol }: Tolerance,
  isComplement: boolean,
  logUnit: number,
  mean: number,
): Tolerance {
  if (!isComplement) return { relTol, absTol: inUnits(Math.log(absTol), logUnit) };
  const allowed = allowedInComplement(Math.exp(logUnit) * mean, absTol, relTol);
  return { relTol: 0, absTol: inUnits(Math.log(allowed), logUnit) };
}

/** The relative error that the weights can afford, judged before any is known. */
function affordableError(
  options: Tolerance,
  isComplement: boolean,
  logUnit: number,
  guess: number,
  ceiling: number,
): number {
  const { absTol, relTol } = toleranceOnWeights(options, isComplement, logUnit, guess);
  return Math.max(relTol, absTol / (isComplement ? 2 * guess : ceiling));
}

function logCeiling({ hasBoundedWeights, logScale, radius, isTilted, typicalLogMasses }: Proposal): number {
  if (hasBoundedWeights) return Math.min(0, logScale + (radius ? 2 : 0));
  return radius || isTilted ? 0 : typicalLogMasses[0];
}

export function pivotsOf({ stages }: Separation, size: number): Float64Array {
  const pivots = pooled(size);
  for (const { constraints } of stages) for (const { variable, pivot } of constraints) pivots[variable] = pivot;
  return pivots;
}

export function* weighByPlan(plan: Plan, box: Box, options: SovOptions): Computation<Weighing> {
  const { method, isComplement, terms } = plan;
  const separations = terms.map(({ separation, boxOf }) =>
    box === plan.box ? separation : withLimits(separation, boxOf(box)),
  );
  const proposals: Proposal[] = [];
  for (let i = 0; i < terms.length; i++) {
    proposals.push(toProposal(separations[i], terms[i].tilt, box.df));
    if (i > 40) yield;
  }
  const logUnit = Math.max(...proposals.map(({ logScale }) => logScale));
  const ceiling = proposals.reduce((sum, proposal) => sum + inUnits(logCeiling(proposal), logUnit), 0);
  const guess = proposals.reduce((sum, { logScale }) => sum + inUnits(logScale, logUnit), 0);
  const sums = yield* weightSums(
    proposals,
    logUnit,
    affordableError(options, isComplement, logUnit, guess, ceiling),
    options,
  );
  const whole = isComplement ? undefined : separations[0];
  const singular = whole?.stages.some(({ constraints }) => constraints.length > 1) ? whole : undefined;
  return {
    method,
    isComplement,
    terms: terms.length,
    logUnit,
    ceiling,
    sums,
    pivots: whole && pivotsOf(whole, box.lower.length),
    singular,
    plan,
  };
}
