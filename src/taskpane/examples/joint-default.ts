import type { SheetCell } from "../../addin/workbook";
import { PERCENT, exampleSheet, formula, headings, input, inputs, note } from "./layout";

const RARE = "0.000E+00";
const LIKELY = "0.000%";

/** A name defaults when its variable falls below the quantile of its default probability. */
function borrower(row: number, name: string, probability: number, correlations: number[]): (SheetCell | string)[] {
  const limits = [formula(`=ORTH.MVNINV(B${row}, 1)`, "0.0000"), formula(`=ORTH.MVTINV(B${row}, 1, $B$11)`, "0.0000")];
  return [name, input(probability, PERCENT), ...limits, ...inputs(...correlations)];
}

export const JOINT_DEFAULT = exampleSheet(
  "Joint default",
  "The chance that five borrowers default together, under a Gaussian and a t copula.",
  [150, 80, 80, 80, 55, 55, 55, 55, 55],
  [
    headings("Borrower", "Default", "Normal limit", "t limit", "Airline", "Builder", "Carmaker", "Miner", "Retailer"),
    borrower(5, "Airline", 0.04, [1, 0.35, 0.45, 0.2, 0.4]),
    borrower(6, "Builder", 0.03, [0.35, 1, 0.4, 0.45, 0.3]),
    borrower(7, "Carmaker", 0.02, [0.45, 0.4, 1, 0.35, 0.3]),
    borrower(8, "Miner", 0.02, [0.2, 0.45, 0.35, 1, 0.15]),
    borrower(9, "Retailer", 0.05, [0.4, 0.3, 0.3, 0.15, 1]),
    [],
    ["Degrees of freedom", input(4)],
    [],
    headings("Probability", "Gaussian", "t"),
    [
      "All default",
      formula('=ORTH.MVNDIST("none", C5:C9, E5:I9)', RARE),
      formula('=ORTH.MVTDIST("none", D5:D9, E5:I9, B11)', RARE),
    ],
    [
      "None defaults",
      formula('=ORTH.MVNDIST(C5:C9, "none", E5:I9)', LIKELY),
      formula('=ORTH.MVTDIST(D5:D9, "none", E5:I9, B11)', LIKELY),
    ],
    ["The first two default", formula("=ORTH.BVN(C5, C6, F5)", LIKELY), formula("=ORTH.BVT(D5, D6, F5, B11)", LIKELY)],
    [],
    [
      "All default: t over Gaussian",
      formula("=C14/B14", "0.0"),
      note("With the same correlations, the t copula's tails move together."),
    ],
  ],
);
