// E[f(X); lower ≤ X ≤ upper] for a multivariate normal X: chooses the method and sets it up.
import type { Computation } from "../computation";
import { type AccuracyOptions, type Estimate, SAMPLED_TOLERANCE, resolveAccuracy } from "../estimate";
import { InputError } from "../input-error";
import { replicatedQmc } from "../integrate/qmc";
import { EACH_INTEGRAL, type Quantities, RATIOS } from "../integrate/sampled/quantities";
import { foresightOf } from "../integrate/sampled/unseen";
import { sphericalRadial } from "../integrate/spherical-radial";
import type { SamplingOptions } from "../points/sampling";
import type { Box } from "../probability/problem";
import { cutToBox, ofStandardNormals } from "./correlated";
import { type NormalProblem, limitedCount, reachOf, standardBox } from "./problem";
import { proposalFor, truncatedIntegrand } from "./truncated";
import { byLogistics, byQuantiles } from "./unit-cube";

export const EXPECTATION_METHODS = ["auto", "sr1", "sr3", "sr5"] as const;

export interface ExpectationOptions extends AccuracyOptions, SamplingOptions {
  readonly method?: (typeof EXPECTATION_METHODS)[number];
}

const DEGREES = { sr1: 1, sr3: 3, sr5: 5 } as const;
/** In up to so many variables it pays to sample the tails more often and weigh them less, which keeps a growing f bounded. */
const MOST_DAMPED_IN_A_BOX = 2;
const MOST_DAMPED_WITHOUT_LIMITS = 5;
/** Below this the weights are differences of logarithms that have no digits left. */
const LEAST_LOG_PROBABILITY = -1e9;

/** The factor goes in by halves, since it can be below the smallest double where the product is not. */
function scaledBy(logScale: number): Quantities {
  const half = Math.exp(logScale / 2);
  const scale = (values: ArrayLike<number>): number[] => Array.from(values, (value) => value * half * half);
  return { of: scale, hull: (means, errors) => EACH_INTEGRAL.hull(scale(means), scale(errors)) };
}

function conditionalMeans(advice: string): Quantities {
  return { ...RATIOS, advice: `Too few points fell within the limits, which may not all hold at once. ${advice}` };
}

function overEmptyBox({ f, conditional }: NormalProblem, options: ExpectationOptions): Estimate[] {
  resolveAccuracy(options, SAMPLED_TOLERANCE, f.cost);
  if (conditional)
    throw new InputError(
      "lower and upper",
      "leave no probability to condition on. Widen them, or bring them nearer the mean.",
    );
  return new Array<Estimate>(f.outputs).fill({ value: 0, error: 0, evaluations: 0, method: "empty box", status: "ok" });
}

function* bySeparation(problem: NormalProblem, box: Box, options: ExpectationOptions): Computation<Estimate[]> {
  const proposal = yield* proposalFor(box);
  if (!(proposal.logScale > LEAST_LOG_PROBABILITY)) return overEmptyBox(problem, options);
  const quantities = problem.conditional ? conditionalMeans("Check them against cov.") : scaledBy(proposal.logScale);
  const integrand = truncatedIntegrand(problem, proposal);
  const periodize = integrand.dimension <= MOST_DAMPED_IN_A_BOX ? "cubic" : undefined;
  const estimates = yield* replicatedQmc(
    integrand,
    { ...options, periodize },
    { quantities, reach: reachOf(problem, box) },
  );
  return estimates.map((estimate) => ({ ...estimate, method: `separation of variables, ${estimate.method}` }));
}

/** One estimate for each output of f. */
export function* normalExpectation(problem: NormalProblem, options: ExpectationOptions): Computation<Estimate[]> {
  const { method = "auto" } = options;
  const box = standardBox(problem);
  if (!box) return overEmptyBox(problem, options);
  const isLimited = limitedCount(box) > 0;
  if (method === "auto" && isLimited) return yield* bySeparation(problem, box, options);
  const g = yield* ofStandardNormals(problem, isLimited ? cutToBox(problem) : problem.f);
  const reach = reachOf(problem, box);
  if (method !== "auto") {
    const advice = "Leave method out, for one that samples only within them.";
    const quantities = isLimited && problem.conditional ? conditionalMeans(advice) : EACH_INTEGRAL;
    return yield* sphericalRadial(g, DEGREES[method], options, {
      quantities,
      reach,
      hiddenMass: g.piecewise ? foresightOf(byQuantiles(g)).hiddenMass : undefined,
      smooth: problem.smooth && !isLimited,
    });
  }
  if (g.dimension > MOST_DAMPED_WITHOUT_LIMITS) return yield* replicatedQmc(byQuantiles(g), options, { reach });
  return yield* replicatedQmc(byLogistics(g), options, { quantities: RATIOS, reach });
}
