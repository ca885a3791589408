import { qmcIntegral } from "../../../numerics/integrate/qmc/integral";
import { RATIOS } from "../../../numerics/integrate/sampled/quantities";
import { MAX_POINT_DIMENSION } from "../../../numerics/limits";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { formulaText } from "../../read/formulas";
import { F_PARAMETER, REGION_PARAMETERS, readIntegral } from "../../read/integral";
import { readScalar } from "../../read/vector";
import { QMC_OPTIONS, qmcOptionsOf } from "./options";

export const QMCRATIO = declareFunction({
  name: "QMCRATIO",
  category: "Integrals",
  summary: "The integral of f over the integral of g, such as a weighted or conditional mean, to the tolerance.",
  details:
    "Both integrals use the same points, and the tolerance applies to the ratio. If the integral of g cannot be told from 0, the result is #N/A.",
  parameters: [F_PARAMETER, { name: "g", help: "One formula in text, whose integral divides." }, ...REGION_PARAMETERS],
  options: QMC_OPTIONS,
  example: { args: ["x*EXP(-x)", "EXP(-x)", 0, 2], result: 0.686964714501, within: 7e-5 },
  *run(args, context) {
    const divisor = { text: readScalar(args.g, formulaText), place: args.g.name };
    const integral = yield* readIntegral(args, context.options.dim, MAX_POINT_DIMENSION, [divisor]);
    const estimates = yield* qmcIntegral(integral, qmcOptionsOf(context), RATIOS);
    return presentEstimates(integral.formulas.arrange(estimates), context.options.output);
  },
});
