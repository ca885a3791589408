import type { Estimate } from "../numerics/estimate";
import { missedTolerance } from "./errors";
import { checkSpillSize } from "./spill";
import { type CellError, type ResultCell, type Rows, isCellError } from "./values";

export type Output = "value" | "error" | "full";

const FULL_WIDTH = 5;

function fullRow(result: Estimate | CellError): ResultCell[] {
  if (isCellError(result)) return new Array<ResultCell>(FULL_WIDTH).fill(result);
  const shown = (x: number): ResultCell => (Number.isFinite(x) || result.status === "ok" ? x : missedTolerance(result));
  return [shown(result.value), shown(result.error), result.evaluations, result.method, result.status];
}

/** Lays estimates out in cells. `full` gives a row each, reading across; otherwise a missed tolerance is #N/A. */
export function presentEstimates(
  results: readonly (readonly (Estimate | CellError)[])[],
  output: Output = "value",
): Rows {
  if (output === "full") {
    checkSpillSize("options, output", results.length * results[0].length, FULL_WIDTH);
    return results.flat().map(fullRow);
  }
  return results.map((row) =>
    row.map((result) => {
      if (isCellError(result)) return result;
      return result.status === "ok" ? result[output] : missedTolerance(result);
    }),
  );
}
