import type { PlacedFormula } from "../../../formula/compile";
import { InputError } from "../../../numerics/input-error";
import { MAX_CONTROLS, controlledIntegral } from "../../../numerics/integrate/qmc/controls";
import { MAX_POINT_DIMENSION } from "../../../numerics/limits";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { formulaText } from "../../read/formulas";
import { F_PARAMETER, REGION_PARAMETERS, readIntegral } from "../../read/integral";
import { isWords, number } from "../../read/number";
import { trimmedTable } from "../../read/table";
import type { Argument } from "../../values";
import { QMC_OPTIONS, qmcOptionsOf } from "./options";

function readControls(argument: Argument): (PlacedFormula & { readonly integral: number })[] {
  const whole = trimmedTable(argument);
  const hasHeadings =
    whole.height > 1 && /^(control|formula)s?\b/i.test(String(whole.cell(0, 0))) && whole.rowIs(0, isWords);
  const table = hasHeadings ? whole.without(1, 0) : whole;
  if (table.width !== 2 || table.height > MAX_CONTROLS)
    throw new InputError(
      argument.name,
      `must be 1 to ${MAX_CONTROLS} rows of two cells: a formula, then its known integral.`,
    );
  return Array.from({ length: table.height }, (_, row) => ({
    text: table.read(row, 0, formulaText),
    place: table.place(row, 0),
    integral: table.read(row, 1, number()),
  }));
}

export const QMCCV = declareFunction({
  name: "QMCCV",
  category: "Integrals",
  summary: "Integrates a formula as QMCINT does, sooner, with the help of similar formulas whose integrals are known.",
  details:
    "A pilot of 1,024 points finds the multiples of the controls that best cancel the fine detail of f, which is what makes the error in quasi-Monte Carlo. The known integrals are taken as exact, so give them to full precision; one that the pilot plainly contradicts is refused.",
  parameters: [
    F_PARAMETER,
    { name: "controls", help: "On each row a formula, then its known integral over the same limits." },
    ...REGION_PARAMETERS,
  ],
  options: QMC_OPTIONS,
  example: { args: ["EXP(x1*x2)", [["x1*x2", 0.25]], 0, [[1, 1]]], result: 1.3179021514544, within: 1.4e-4 },
  *run(args, context) {
    const controls = readControls(args.controls);
    const integral = yield* readIntegral(args, context.options.dim, MAX_POINT_DIMENSION, controls);
    const known = controls.map((control) => control.integral);
    const estimates = yield* controlledIntegral(integral, known, qmcOptionsOf(context));
    return presentEstimates(integral.formulas.arrange(estimates), context.options.output);
  },
});
