// Checks what the user says of a singularity against samples of it, and fills in what was left out.
import { InputError } from "../../input-error";
import { type Rule, check, wholeNumber } from "../../rules";
import { AdaptiveIntegration, type AdaptiveProblem, type ResumableIntegration } from "../adaptive";
import { Sampler } from "../adaptive/sampler";
import { numberInMessage } from "../known-integrand";
import { SingularIntegration } from "./decuhr";
import { finiteCore } from "./peel";
import { type Strength, measureStrength } from "./strength";

export interface SingularOptions {
  /** How many variables, from the first, meet in a singularity at their lower limits. */
  readonly singular?: number;
  /** The singular factor's degree: it scales as distance^alpha. Estimated if left out. */
  readonly alpha?: number;
  /** Whether it has a logarithmic factor too. Detected if left out. */
  readonly logTerm?: boolean;
  /** The gap between the powers in the expansion about the corner. The default is 1. */
  readonly step?: number;
}

export const EXPONENT_STEP: Rule = { wanted: "a number from 0.1 to 20", holds: (x) => x >= 0.1 && x <= 20 };

const EXTRAPOLATED_TERMS = 12;
/** Logarithms, and samples that cannot get close, blur a measured exponent by up to this much. */
const EXPONENT_SLACK = 0.05;

/** The exponent to extrapolate with, or undefined if the one given is not the one measured. */
function reconcile(given: number | undefined, step: number, measured: Strength | undefined): number | undefined {
  if (given === undefined || !measured) return given ?? measured?.alpha;
  // A formula whose leading terms vanish on the ray is milder there, by whole steps.
  const alpha = measured.alpha - step * Math.max(0, Math.round((measured.alpha - given) / step));
  if (Math.abs(alpha - given) > EXPONENT_SLACK) return undefined;
  // Mends a rounded exponent, such as -0.33.
  return measured.isFraction ? alpha : given;
}

/** DECUHR, or plain adaptive integration if the integrand does not behave at the corner as it was said to. */
export function singularIntegration(
  problem: AdaptiveProblem,
  lowerCorner: readonly number[],
  options: SingularOptions & { readonly singular: number },
): ResumableIntegration {
  const singular = check("singular", options.singular, wholeNumber(1, problem.integrand.dimension));
  const step = check("step", options.step ?? 1, EXPONENT_STEP);
  const wanted = `a number above ${-singular}, or the integral diverges, and at most 50`;
  if (options.alpha !== undefined) check("alpha", options.alpha, { wanted, holds: (x) => x > -singular && x <= 50 });
  const corner = lowerCorner.slice(0, singular);
  if (!corner.every(Number.isFinite))
    throw new InputError("singular", "needs finite lower limits, where the singularity lies. Leave it out.");

  const sampler = new Sampler(problem.integrand);
  const measured = measureStrength(sampler, finiteCore(problem.box, corner).core, corner);
  if (measured && measured.alpha <= -singular) {
    const power = numberInMessage(measured.alpha);
    throw new InputError("f", `grows like distance^${power} at the lower corner, so its integral diverges. Check f.`);
  }
  const alpha = reconcile(options.alpha, step, measured);
  if (alpha === undefined) return new AdaptiveIntegration(problem);
  const repeats = (options.logTerm ?? measured?.logTerm) ? 2 : 1;
  const exponents = Array.from(
    { length: EXTRAPOLATED_TERMS },
    (_, j) => alpha + singular + step * Math.floor(j / repeats),
  );
  return new SingularIntegration(problem, { corner, exponents, isConfirmed: measured !== undefined }, sampler);
}
