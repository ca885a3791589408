// Deterministic integration in 1 to 15 variables: the choice between its methods, and the checks they share.
import type { Computation } from "../computation";
import { type AccuracyOptions, DETERMINISTIC_TOLERANCE, type Estimate, resolveAccuracy } from "../estimate";
import { InputError } from "../input-error";
import { AdaptiveIntegration, type ResumableIntegration } from "./adaptive";
import { isUnbounded } from "./adaptive/box";
import type { Guard } from "./adaptive/guard";
import type { BoxedRegion } from "./adaptive/region-box";
import type { Differentiable } from "./corrected/grid-rules";
import { correctedIntegration } from "./corrected/refinement";
import type { Integrand } from "./integrand";
import { type SingularOptions, singularIntegration } from "./singular/choose";

export interface SubdivisionOptions extends SingularOptions {
  /** The rule's degree: 7 or 9, or 13 in two variables, or 11 in three. By default the highest, or product Gauss rules. */
  readonly degree?: number;
}

/** An integrand in the coordinates of its region's box. */
export interface BoxedIntegral<Kind extends Integrand = Integrand> {
  readonly integrand: Kind;
  readonly region: BoxedRegion;
  readonly guard?: Guard;
}

function* emptyIntegral({ outputs }: Integrand, options: AccuracyOptions): Computation<Estimate[]> {
  resolveAccuracy(options, DETERMINISTIC_TOLERANCE, 1);
  return Array.from({ length: outputs }, () => ({ value: 0, error: 0, evaluations: 0, method: "exact", status: "ok" }));
}

/** Adaptive integration, with extrapolation towards the lower corner if `singular` is given. */
export function subdivisionIntegration(
  { integrand, region, guard }: BoxedIntegral,
  options: SubdivisionOptions,
): ResumableIntegration {
  const { singular, degree, alpha, logTerm, step } = options;
  const stray = Object.entries({ alpha, logterm: logTerm, step }).find(([, value]) => value !== undefined);
  if (singular === undefined && stray)
    throw new InputError(
      stray[0],
      "describes a singularity. Give singular too: the number of variables that meet in it.",
    );
  if (region.sign === 0) return { run: (accuracy) => emptyIntegral(integrand, accuracy) };
  const problem = { integrand, box: region.box, degree, guard };
  if (singular === undefined) return new AdaptiveIntegration(problem);
  return singularIntegration(problem, region.corner, { ...options, singular });
}

export function checkFiniteRegion({ box }: BoxedRegion): void {
  if (isUnbounded(box))
    throw new InputError("method", "Hoover's rules need finite limits. Use the adaptive method, which is the default.");
}

export function hooverIntegration(
  { integrand, region, guard }: BoxedIntegral<Differentiable>,
  method: "mintov" | "romberg",
  options: AccuracyOptions & { readonly corrections?: number },
): Computation<Estimate[]> {
  if (region.sign === 0) return emptyIntegral(integrand, options);
  checkFiniteRegion(region);
  return correctedIntegration({ integrand, box: region.box, guard }, method, options);
}
