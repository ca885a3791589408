import { type Computation, Pacer } from "../../../numerics/computation";
import { MAX_SPILL_CELLS } from "../../../numerics/limits";
import { dot } from "../../../numerics/linalg/matrix";
import {
  FACTOR_COUNT,
  MATRIX_INDEX,
  ORTHOGONAL_METHODS,
  sampleOrthogonal,
} from "../../../numerics/points/orthogonal-sample";
import { wholeNumber } from "../../../numerics/rules";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { number } from "../../read/number";
import { numberOption, wordOption } from "../../read/options";
import { readScalar } from "../../read/vector";

/** The largest entry of QQᵀ − I. */
function* defectOf(rows: readonly number[][]): Computation<number> {
  const pacer = new Pacer();
  let worst = 0;
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j <= i; j++) worst = Math.max(worst, Math.abs(dot(row, rows[j]) - Number(i === j)));
    if (pacer.isDue(2 * i * row.length)) yield;
  }
  return worst;
}

export const RANDORTH = declareFunction({
  name: "RANDORTH",
  category: "Points",
  summary: "A random or quasi-random orthogonal matrix: a rotation or reflection with no favoured direction.",
  details:
    "method=haar is Stewart's product of reflections, which is exactly uniform. method=butterfly is Genz's product of " +
    "butterfly and permutation matrices. Its columns are uniform if n is a power of two; otherwise a column's fourth " +
    "moments are a few percent too large with 2 factors, and each further factor cuts that by 5 or more.\n\n" +
    "The numbers are pseudo-random unless the options name a generator; the workbook's is not used. Then skip=0, 1, 2… " +
    "under one seed gives evenly spread matrices, one from each point. A matrix that takes more than 4,096 numbers " +
    "gets the rest pseudo-randomly. output=error gives the largest entry of QQᵀ − I, and output=full gives the top-left " +
    "entry with that error.",
  parameters: [{ name: "n", help: "The number of rows and columns, up to 316." }],
  options: {
    method: wordOption("haar (the default) or butterfly.", ["auto", ...ORTHOGONAL_METHODS], { stewart: "haar" }),
    factors: numberOption("The butterflies multiplied together. The default is 3.", FACTOR_COUNT),
    skip: numberOption("The matrices of the sequence to pass over. The default is 0.", MATRIX_INDEX),
  },
  // The first Sobol' point after the origin is (½, ½), which makes the first column (cos π, sin π).
  example: { args: [2, "generator=sobol; randomize=none; skip=1"], result: -1, within: 1e-15 },
  *run(args, { options, sampling }) {
    const n = readScalar(args.n, number(wholeNumber(1, Math.floor(Math.sqrt(MAX_SPILL_CELLS)))));
    const { output = "value", method = "auto" } = options;
    const chosen = method !== "auto" ? method : options.factors === undefined ? "haar" : "butterfly";
    const rows = yield* sampleOrthogonal(n, { ...options, method: chosen, seed: sampling().seed });
    if (output === "value") return rows;
    const error = yield* defectOf(rows);
    return presentEstimates([[{ value: rows[0][0], error, evaluations: 0, method: chosen, status: "ok" }]], output);
  },
});
