// Separation of variables by adaptive cubature in place of sampling, as Genz (1992) first had it.
import { type Computation, quietly } from "../../computation";
import type { AccuracyOptions, Tolerance } from "../../estimate";
import { InputError } from "../../input-error";
import { adaptiveCubature } from "../../integrate/adaptive";
import { MAX_CUBATURE_VARIABLES } from "../../integrate/adaptive/rule-catalog";
import { periodized } from "../../integrate/periodize";
import { type Box, type LogEstimate, sampledEstimate } from "../problem";
import { weightIntegrand } from "./log-weights";
import { type Plan, generalPlan, isNearlyCertain } from "./plan";
import { toProposal } from "./proposal";
import { unseenFailures } from "./rare-failures";
import { pivotsOf } from "./weighing";

/** In more dimensions the flattening's own weight is harder to integrate than what it smooths. */
const MOST_FLATTENED = 4;
/** Null rules underrate the error at singular faces and at kinks by up to about this factor. */
const ROUGHNESS = 4;
/** For 4 and 5 normal variables, the tolerances below which this was measured to be faster than sampling. */
const FASTER_BELOW: Readonly<Record<number, number>> = { 4: 1e-6, 5: 2e-8 };

/** No kink, and no variable so nearly determined that its probability is close to a step. */
function isSmooth({ terms: [{ separation }] }: Plan): boolean {
  return separation.stages.every(({ constraints }) => constraints.length === 1 && Math.abs(constraints[0].pivot) > 0.2);
}

/** The box's plan, if cubature on it would be faster than sampling. */
export function* planThatOutrunsSampling(box: Box, { absTol, relTol }: Tolerance): Computation<Plan | undefined> {
  const isTight = box.df === Infinity && Math.max(absTol, relTol) <= (FASTER_BELOW[box.lower.length] ?? 0);
  const plan = isTight && !isNearlyCertain(box) ? yield* generalPlan(box) : undefined;
  return plan && isSmooth(plan) ? plan : undefined;
}

export function* byAdaptiveCubature(
  box: Box,
  options: Tolerance & AccuracyOptions,
  planned?: Plan,
): Computation<LogEstimate> {
  const most = MAX_CUBATURE_VARIABLES + (box.df === Infinity ? 1 : 0);
  if (box.lower.length > most)
    throw new InputError("options, method", `adaptive takes up to ${most} variables. Use sov.`);
  const plan = planned ?? (yield* generalPlan(box));
  const [{ separation, tilt }] = plan.terms;
  const proposal = toProposal(separation, tilt, box.df);
  const isFlattened = proposal.dimension <= MOST_FLATTENED && !proposal.radius;
  const margin = isFlattened && isSmooth(plan) ? 1 : ROUGHNESS;
  // Φ⁻¹ makes the weight singular at the cube's faces; a change of variable that is flat there smooths it.
  const integrand = periodized(weightIntegrand(proposal), isFlattened ? "quintic" : "none");
  const absTol = options.absTol && Math.min(1e300, options.absTol * Math.exp(-proposal.logScale));
  const accuracy = {
    maxEvaluations: options.maxEvaluations,
    absTol: absTol / margin / 2,
    relTol: options.relTol / margin / 2,
  };
  const [estimate] = yield* quietly(adaptiveCubature(integrand, accuracy));
  // The flattening reaches the far faces, where rare failures lie; a plain rule does not.
  const unseen = isFlattened
    ? 0
    : estimate.value * unseenFailures(box, pivotsOf(separation, box.lower.length), estimate.evaluations);
  const error = estimate.status === "unverified" ? Infinity : margin * estimate.error + unseen;
  return sampledEstimate({ ...estimate, error }, "adaptive", proposal.logScale);
}
