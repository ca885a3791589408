import { guardedIntegral, smoothIntegral } from "../../../formula/guard/integral";
import { InputError } from "../../../numerics/input-error";
import { MAX_CUBATURE_VARIABLES } from "../../../numerics/integrate/adaptive/rule-catalog";
import { hooverIntegration, subdivisionIntegration } from "../../../numerics/integrate/cubature";
import { EXPONENT_STEP } from "../../../numerics/integrate/singular/choose";
import { FINITE, wholeNumber } from "../../../numerics/rules";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { DIM_OPTION, F_PARAMETER, REGION_PARAMETERS, readIntegral } from "../../read/integral";
import { flagOption, numberOption, wordOption } from "../../read/options";

const SUBDIVISION_OPTIONS = {
  degree: numberOption(
    "The rule's degree: 7 or 9, or 13 in two variables, or 11 in three. By default the highest, with product Gauss rules where they are cheaper.",
    wholeNumber(7, 31),
  ),
  singular: numberOption(
    "How many variables, from the first, meet in a singularity at their lower limits. Selects extrapolation towards it.",
    wholeNumber(1, MAX_CUBATURE_VARIABLES),
  ),
  alpha: numberOption("The singular factor scales as distance^alpha. Estimated by default.", FINITE),
  logterm: flagOption("true if the singular factor has a logarithm too. Detected by default."),
  step: numberOption(
    "The gap between the powers in the expansion about the singularity. The default is 1.",
    EXPONENT_STEP,
  ),
};

export const CUBINT = declareFunction({
  name: "CUBINT",
  category: "Integrals",
  summary: "Integrates a formula in 1 to 15 variables by adaptive rules, to many digits.",
  details:
    "The region is subdivided until the error meets the tolerance, by default reltol 1e-8 or abstol 1e-12. The formula itself is examined for narrow peaks, kinks, jumps and poles, so none is missed for lying between the points. A limit may be infinite, or a formula in the earlier variables. A divergent integral gives #N/A. Above 6 or so variables, or for a jump along a curve, loosen the tolerance or use QMCINT.",
  parameters: [F_PARAMETER, ...REGION_PARAMETERS],
  options: {
    dim: DIM_OPTION,
    method: wordOption(
      "auto and adaptive subdivide. mintov and romberg are Hoover's derivative-corrected rules, for a smooth formula and finite limits.",
      ["auto", "adaptive", "mintov", "romberg"],
    ),
    ...SUBDIVISION_OPTIONS,
  },
  example: { args: ["EXP(-x^2)", "none", "none"], result: 1.772453850905516, within: 2e-8 },
  *run(args, { options, accuracy }) {
    const { integrand, region, formulas } = yield* readIntegral(args, options.dim, MAX_CUBATURE_VARIABLES);
    const { method } = options;
    const isHoover = method === "mintov" || method === "romberg";
    const stray = Object.keys(SUBDIVISION_OPTIONS).find((key) => key in options);
    if (isHoover && stray)
      throw new InputError("options", `${stray} does not apply to method=${method}. Remove one of them.`);
    const estimates = yield* isHoover
      ? hooverIntegration(yield* smoothIntegral(integrand, region), method, accuracy)
      : subdivisionIntegration(yield* guardedIntegral(integrand, region), { ...options, logTerm: options.logterm }).run(
          accuracy,
        );
    return presentEstimates(formulas.arrange(estimates), options.output);
  },
});
