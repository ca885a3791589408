import { qmcIntegral } from "../../../numerics/integrate/qmc/integral";
import { MAX_POINT_DIMENSION } from "../../../numerics/limits";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { F_PARAMETER, REGION_PARAMETERS, readIntegral } from "../../read/integral";
import { QMC_OPTIONS, qmcOptionsOf } from "./options";

export const QMCINT = declareFunction({
  name: "QMCINT",
  category: "Integrals",
  summary: "Integrates a formula in up to 4,096 variables by randomized quasi-Monte Carlo, with an error bound.",
  details:
    "The points double until the error bound meets the tolerance, by default reltol 1e-4 or abstol 1e-6. The formula may have kinks and jumps, and a limit may be infinite or a formula in the earlier variables. A divergent integral, or a peak or rare event that the points cannot resolve, gives #N/A with the reason. periodize=cubic often tames a singularity at a limit. For a smooth formula in a few variables, CUBINT gives more digits sooner.",
  parameters: [F_PARAMETER, ...REGION_PARAMETERS],
  options: QMC_OPTIONS,
  example: { args: ["EXP(-SUMSQ(x))", 0, 1, null, "dim=5"], result: 0.232322737434, within: 3e-5 },
  *run(args, context) {
    const integral = yield* readIntegral(args, context.options.dim, MAX_POINT_DIMENSION);
    const estimates = yield* qmcIntegral(integral, qmcOptionsOf(context));
    return presentEstimates(integral.formulas.arrange(estimates), context.options.output);
  },
});
