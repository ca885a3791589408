import { InputError } from "../../../numerics/input-error";
import { LEAST_EVALUATIONS, MONTE_CARLO_METHODS, stratifiedMonteCarlo } from "../../../numerics/integrate/stratified";
import { MAX_POINT_DIMENSION } from "../../../numerics/limits";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { DIM_OPTION, F_PARAMETER, REGION_PARAMETERS, readIntegral } from "../../read/integral";
import { numberOption, wordOption } from "../../read/options";

export const MCINT = declareFunction({
  name: "MCINT",
  category: "Integrals",
  summary:
    "An integral by adaptive stratified Monte Carlo, with a statistical error bound. For low accuracy and rough integrands.",
  details:
    "Lautrup's method cuts the region into a grid, samples every cell twice, narrows the cells where the variance was " +
    "large, doubles their number and repeats. It gains most in a few variables, on peaks and jumps that lie along the " +
    "axes. method=crude samples evenly. The points are always pseudo-random, which makes this an independent check on " +
    "QMCINT; that is usually much quicker. The default reltol is 0.001 and abstol 1e-6.\n\n" +
    "While every point gives the same value, the error allows for a region that none has hit. A narrow feature on a " +
    "varying background can still be missed: if you suspect one, raise minevals.",
  parameters: [F_PARAMETER, ...REGION_PARAMETERS],
  options: {
    method: wordOption("stratified (the default) or crude.", ["auto", ...MONTE_CARLO_METHODS], {
      adaptive: "stratified",
    }),
    minevals: numberOption(
      "Goes on to this many evaluations even if the tolerance is met. The default is 0.",
      LEAST_EVALUATIONS,
    ),
    dim: DIM_OPTION,
  },
  example: {
    args: ["4*x1*x3^2*EXP(2*x1*x3)/(1+x2+x4)^2", 0, 1, null, "dim=4"],
    result: 2 * Math.log(4 / 3),
    within: 6e-4,
  },
  *run(args, { options, accuracy, sampling }) {
    if ((options.generator ?? "random") !== "random")
      throw new InputError(
        "options, generator",
        `MCINT takes only pseudo-random points. Use QMCINT for ${options.generator}.`,
      );
    const integral = yield* readIntegral(args, options.dim, MAX_POINT_DIMENSION);
    const { estimates } = yield* stratifiedMonteCarlo(integral, {
      ...accuracy,
      method: options.method === "auto" ? undefined : options.method,
      minEvaluations: options.minevals,
      seed: sampling().seed,
    });
    return presentEstimates(integral.formulas.arrange(estimates), options.output);
  },
});
