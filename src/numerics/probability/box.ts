// The probability of a box under the multivariate normal or t: picks a method for each independent block, and multiplies.
import { type Computation, quietly } from "../computation";
import { type AccuracyOptions, type Tolerance, resolveAccuracy } from "../estimate";
import { InputError } from "../input-error";
import type { SamplingOptions } from "../points/sampling";
import { deterministicProbability } from "./deterministic";
import { type Box, IMPOSSIBLE, type LogEstimate, type Probability } from "./problem";
import { SECOND_OPINIONS, type SecondOpinionOptions } from "./second-opinions";
import { type LooseBox, independentBoxes, simplify } from "./simplify";
import { byAdaptiveCubature, outrunsSampling } from "./sov/adaptive";
import { chooseAndSample } from "./sov/choose";
import { estimateByWeighing } from "./sov/estimate";
import { type Plan, generalPlan } from "./sov/plan";
import { type SovOptions, type TraceOptions, weighByPlan } from "./sov/weighing";

export const BOX_METHODS = ["auto", "sov", "sovt", "spherical", "rejection", "adaptive"] as const;
export type BoxMethod = (typeof BOX_METHODS)[number];

export interface BoxOptions extends AccuracyOptions, SamplingOptions, SecondOpinionOptions, TraceOptions {
  readonly method?: BoxMethod;
}

/**
 * Keeps each block's sampling plan from one call to the next. With the seed, that gives boxes that differ only in their
 * limits common random numbers.
 */
export type PlanMemory = Map<number, Plan>;

export function defaultProbabilityTolerance(variables: number): Tolerance {
  return { absTol: 0, relTol: variables > 250 ? 1e-2 : variables > 25 ? 1e-3 : 1e-4 };
}

/** A probability below the exponential of this is 0 as a double, whatever its digits. */
const LOG_SMALLEST = -746;

export function* boxProbability(
  loose: LooseBox,
  options: BoxOptions = {},
  memory?: PlanMemory,
): Computation<Probability> {
  const { absTol, relTol } = resolveAccuracy(options, defaultProbabilityTolerance(loose.lower.length), 1);
  const method = options.method ?? "auto";
  const box = simplify(loose);
  if (!box) return multiply([IMPOSSIBLE], { absTol, relTol });

  // A deterministic method goes to full accuracy by default, and far past any tolerance that is given.
  const isAsked = options.absTol !== undefined || options.relTol !== undefined;
  const exactness = isAsked ? Math.min(1e-9, Math.max(absTol, relTol) / 1000) : 0;
  const factors: LogEstimate[] = [];
  const sampled: Box[] = [];
  // A second opinion shares as little as it can with the first.
  for (const block of method === "auto" || method === "sov" || box.lower.length === 0 ? independentBoxes(box) : [box]) {
    const isServed = method === "auto" || (method === "sov" && block.lower.length === 1 && block.df === Infinity);
    const exact = isServed ? yield* quietly(deterministicProbability(block, exactness)) : undefined;
    if (exact) factors.push(exact);
    else sampled.push(block);
  }

  if (sampled.length > 0 && options.randomize === "none") {
    throw new InputError("randomize", "none gives no error bound. Leave it out, or choose a randomization.");
  }
  for (const [index, block] of sampled.entries()) {
    const known = factors.reduce((sum, { log }) => sum + log, 0);
    if (known === -Infinity) break;
    // The blocks still to come are at most 1, and errors add; a little is kept back for their products.
    const share = (factors.length + sampled.length === 1 ? 1 : 0.98) / sampled.length;
    const blockOptions = optionsForBlock(
      options,
      sampled.length,
      absTol > 0 ? Math.min(1, share * absTol * Math.exp(-known)) : 0,
      share * relTol,
    );
    const estimate =
      method === "auto" || method === "sov"
        ? bySeparation(block, blockOptions, method === "sov", memory, index)
        : SECOND_OPINIONS[method](block, blockOptions);
    factors.push(yield* sampled.length === 1 && known === 0 ? estimate : quietly(estimate));
  }
  return multiply(factors, { absTol, relTol });
}

/** Written out, since spreading an object takes as long as a small problem's set-up. */
function optionsForBlock(
  options: BoxOptions,
  blocks: number,
  absTol: number,
  relTol: number,
): SovOptions & SecondOpinionOptions {
  const { confidence, generator, randomize, replicates, seed, antithetic, isTraced } = options;
  const maxEvaluations = options.maxEvaluations && Math.ceil(options.maxEvaluations / blocks);
  return { absTol, relTol, maxEvaluations, confidence, generator, randomize, replicates, seed, antithetic, isTraced };
}

function* bySeparation(
  block: Box,
  options: SovOptions,
  isGeneral: boolean,
  memory: PlanMemory | undefined,
  index: number,
): Computation<LogEstimate> {
  if (!isGeneral && !memory && outrunsSampling(block, options)) return yield* byAdaptiveCubature(block, options);
  let plan = memory?.get(index) ?? (isGeneral ? yield* generalPlan(block) : undefined);
  let estimate = plan && (yield* estimateByWeighing(yield* weighByPlan(plan, block, options), block, options));
  if (!estimate) ({ plan, estimate } = yield* chooseAndSample(block, options, memory !== undefined));
  if (plan) memory?.set(index, plan);
  return estimate;
}

function multiply(factors: readonly LogEstimate[], { absTol, relTol }: Tolerance): Probability {
  const log = Math.min(
    0,
    factors.reduce((sum, factor) => sum + factor.log, 0),
  );
  const relativeError =
    log === -Infinity ? 0 : factors.reduce((sum, factor) => sum + factor.relativeError * (1 + sum), 0);
  const value = Math.exp(log);
  const error = Math.min(1, Math.exp(log + Math.log(relativeError)));
  const slack = 1 + 1e-9;
  const underflows = log + Math.log1p(relativeError) < LOG_SMALLEST && relativeError < 1;
  return {
    value,
    error,
    log,
    relativeError,
    evaluations: factors.reduce((sum, factor) => sum + factor.evaluations, 0),
    method: [...new Set(factors.map(({ method }) => method))].join(" × ") || "exact",
    status: relativeError <= relTol * slack || (absTol > 0 && error <= absTol * slack) || underflows ? "ok" : "budget",
  };
}
