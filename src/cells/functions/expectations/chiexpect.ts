import { type FormulaIntegrand, formulaIntegrand, placeFormulas } from "../../../formula/compile";
import { formulaGuard } from "../../../formula/guard/formula-guard";
import type { Estimate } from "../../../numerics/estimate";
import { CHI_DEGREES, chiExpectation } from "../../../numerics/integrate/chi/expectation";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { readFormulas, readParams } from "../../read/formulas";
import { F_PARAMETER, PARAMS_PARAMETER } from "../../read/integral";
import { number } from "../../read/number";
import { mapFormulaGrid } from "./formula-grid";

export const CHIEXPECT = declareFunction({
  name: "CHIEXPECT",
  category: "Integrals",
  summary: "The mean of a formula in x, where x is √(χ²/df): the scale that turns a normal variable into a t variable.",
  details:
    "For a smooth f this is Kabaila and Ranathunga's nested trapezoidal rule after Mori's change of variable, which " +
    "converges exponentially. The range grows until the tails of f times the density are negligible, and a mean that " +
    "may be infinite is refused. Kinks, jumps and peaks are detected and integrated adaptively. The default reltol is " +
    "1e-8 and abstol 1e-12.\n\n" +
    "A maxevals under 130 buys a single rule of that many points; with output=full, 33 or 65 gives the paper's own.",
  parameters: [
    F_PARAMETER,
    { name: "df", help: 'The degrees of freedom: any number from 0.000001 up, or "inf".', spills: true },
    PARAMS_PARAMETER,
  ],
  options: {},
  example: { args: ["x", 2], result: Math.sqrt(Math.PI) / 2, within: 1e-8 },
  *run(args, { options, accuracy }) {
    const formulas = readFormulas(args.f);
    const params = yield* readParams(args.params);
    const setting = { argument: "f", dimension: 1, params, work: { operations: 0 } };
    const integrands: FormulaIntegrand[] = [];
    for (const formula of placeFormulas(formulas.texts, "f")) {
      integrands.push(yield* formulaIntegrand([formula], setting));
      if (formulas.texts.length > 1) yield;
    }
    const estimates = yield* mapFormulaGrid(formulas, [args.df, number(CHI_DEGREES)], function* (df) {
      const found: Estimate[] = [];
      for (const f of integrands) {
        const guard = yield* formulaGuard(f.program, { lower: [0], upper: [Infinity] });
        found.push(yield* chiExpectation(f, df, accuracy, guard));
        if (integrands.length > 1) yield;
      }
      return found;
    });
    return presentEstimates(estimates, options.output);
  },
});
