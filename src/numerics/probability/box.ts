// The probability of a box under the multivariate normal or t: picks a method for each independent block, and multiplies.
import { type Computation, quietly } from "../computation";
import { type AccuracyOptions, type Tolerance, resolveAccuracy } from "../estimate";
import { InputError } from "../input-error";
import type { SamplingOptions } from "../points/sampling";
import { deterministicProbability } from "./deterministic";
import { type Box, IMPOSSIBLE, type LogEstimate, type Probability } from "./problem";
import { CERTAIN, judged, times } from "./product";
import { SECOND_OPINIONS, type SecondOpinionOptions } from "./second-opinions";
import { type LooseBox, independentBoxes, simplify } from "./simplify";
import { byAdaptiveCubature, planThatOutrunsSampling } from "./sov/adaptive";
import { chooseAndSample } from "./sov/choose";
import { estimateByWeighing } from "./sov/estimate";
import { smallBoxProbability } from "./sov/plain";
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

export function* boxProbability(
  loose: LooseBox,
  options: BoxOptions = {},
  memory?: PlanMemory,
): Computation<Probability> {
  const tolerance = resolveAccuracy(options, defaultProbabilityTolerance(loose.lower.length), 1);
  const { method = "auto" } = options;
  const box = simplify(loose);
  if (!box) return judged(IMPOSSIBLE, tolerance);

  let product = CERTAIN;
  const sampled: Box[] = [];
  for (const block of blocksOf(box, method)) {
    const exact =
      mayBeExact(block, method) && (yield* quietly(deterministicProbability(block, exactness(options, tolerance))));
    if (exact) product = times(product, exact);
    else sampled.push(block);
  }

  if (sampled.length > 0 && options.randomize === "none") {
    throw new InputError("randomize", "none gives no error bound. Leave it out, or choose a randomization.");
  }
  const isAlone = product === CERTAIN && sampled.length === 1;
  // Errors add, and a little is kept back for their products.
  const share = (isAlone ? 1 : 0.98) / sampled.length;
  for (let index = 0; index < sampled.length && product.log > -Infinity; index++) {
    // The blocks still to come are at most 1.
    const absTol = tolerance.absTol > 0 ? Math.min(1, share * tolerance.absTol * Math.exp(-product.log)) : 0;
    const own = optionsForBlock(options, sampled.length, absTol, share * tolerance.relTol);
    let estimate = method === "auto" && !memory ? smallBoxProbability(sampled[index], own) : undefined;
    if (!estimate) {
      const sampling = sampleBlock(sampled[index], method, own, memory, index);
      estimate = yield* isAlone ? sampling : quietly(sampling);
    }
    product = times(product, estimate);
  }
  return judged(product, tolerance);
}

/** A second opinion shares as little as it can with the first. */
function blocksOf(box: Box, method: BoxMethod): Box[] {
  if (box.lower.length === 0) return [];
  return method === "auto" || method === "sov" ? independentBoxes(box) : [box];
}

/** Separation of variables has nothing to sample in a single normal variable. */
function mayBeExact({ lower, df }: Box, method: BoxMethod): boolean {
  return method === "auto" || (method === "sov" && lower.length === 1 && df === Infinity);
}

/** A deterministic method goes to full accuracy by default, and far past any tolerance that is given. */
function exactness(options: BoxOptions, { absTol, relTol }: Tolerance): number {
  const isAsked = options.absTol !== undefined || options.relTol !== undefined;
  return isAsked ? Math.min(1e-9, Math.max(absTol, relTol) / 1000) : 0;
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

function* sampleBlock(
  block: Box,
  method: BoxMethod,
  options: SovOptions & SecondOpinionOptions,
  memory: PlanMemory | undefined,
  index: number,
): Computation<LogEstimate> {
  if (method !== "auto" && method !== "sov") return yield* SECOND_OPINIONS[method](block, options);
  const smooth = method === "auto" && !memory && (yield* planThatOutrunsSampling(block, options));
  if (smooth) return yield* byAdaptiveCubature(block, options, smooth);
  const plan = memory?.get(index) ?? (method === "sov" ? yield* generalPlan(block) : undefined);
  const outcome = plan
    ? { plan, estimate: yield* estimateByWeighing(yield* weighByPlan(plan, block, options), block, options) }
    : yield* chooseAndSample(block, options, memory !== undefined);
  if (outcome.plan) memory?.set(index, outcome.plan);
  return outcome.estimate;
}
