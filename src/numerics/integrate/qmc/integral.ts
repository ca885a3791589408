// From an integral over any region to one of the two quasi-Monte Carlo methods.
import type { Computation } from "../../computation";
import { type Estimate, SAMPLED_TOLERANCE, resolveAccuracy } from "../../estimate";
import { type GuaranteedOptions, guaranteedQmc } from "../guaranteed";
import type { KnownIntegrand } from "../known-integrand";
import { type QmcPlan, replicatedQmc } from "../qmc";
import { type Integral, toUnitCube } from "../region";
import { isInfinite } from "../region/axes";
import { focusRegion } from "../region/focus";
import { tiltToMass } from "./tilt";

export const QMC_METHODS = ["auto", "replicates", "guaranteed"] as const;

export interface QmcIntegralOptions extends GuaranteedOptions {
  /** `auto` is `replicates`. */
  readonly method?: (typeof QMC_METHODS)[number];
}

/** An integrand over the unit cube, and what it took to get there. */
export interface CubeProblem {
  readonly integrand: KnownIntegrand;
  readonly plan: QmcPlan;
  /** Evaluations already spent. */
  readonly spent: number;
}

/** A cheap integrand starts with more points, which costs no time to speak of and finds narrower features. */
function firstSize(cost: number): number {
  return cost < 50 ? 1024 : cost < 500 ? 256 : 128;
}

export function* cubeProblem(integral: Integral, options: QmcIntegralOptions): Computation<CubeProblem> {
  const { integrand: original } = integral;
  const { maxEvaluations } = resolveAccuracy(options, SAMPLED_TOLERANCE, original.cost);
  const { region, evaluations } = yield* focusRegion(integral, maxEvaluations / 4);
  const integrand = toUnitCube(original, region);
  // Zeros all along an infinite range say nothing about what lies between them.
  const isBlind = !integrand.bounds && [...region.lower, ...region.upper].some(isInfinite);
  const reach = isBlind ? new Array<number>(integrand.outputs).fill(Infinity) : undefined;
  return { integrand, plan: { reach, firstSize: firstSize(integrand.cost + integrand.dimension) }, spent: evaluations };
}

/** Each point of the integrand counts as `weight` evaluations. */
export function* solve(
  { integrand, plan, spent }: CubeProblem,
  options: QmcIntegralOptions,
  weight = 1,
): Computation<Estimate[]> {
  const budget = options.maxEvaluations;
  const maxEvaluations = budget === undefined ? undefined : Math.max(1, Math.floor((budget - spent) / weight));
  const method = options.method === "guaranteed" ? guaranteedQmc : replicatedQmc;
  const estimates = yield* method(integrand, { ...options, maxEvaluations }, plan);
  return estimates.map((estimate) => ({ ...estimate, evaluations: spent + weight * estimate.evaluations }));
}

/** One estimate an output, or one a quantity. */
export function* qmcIntegral(
  integral: Integral,
  options: QmcIntegralOptions,
  quantities?: QmcPlan["quantities"],
): Computation<Estimate[]> {
  const problem = yield* cubeProblem(integral, options);
  // A fixed size, or the method as published, asks for the plain rule.
  const isPlain = options.points !== undefined || options.safeguards === false;
  const { maxEvaluations } = resolveAccuracy(options, SAMPLED_TOLERANCE, problem.integrand.cost);
  const { integrand, evaluations } = yield* tiltToMass(problem.integrand, isPlain ? 0 : maxEvaluations / 16);
  const plan = { ...problem.plan, quantities };
  return yield* solve({ integrand, plan, spent: problem.spent + evaluations }, options);
}
