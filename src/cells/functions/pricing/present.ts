// Lays out prices, or their Greeks.
import { type Greeks, type Valuation, greekCount, listGreeks } from "../../../pricing/valuation";
import { missedTolerance } from "../../errors";
import { type Output, presentEstimates } from "../../present";
import { checkSpillSize } from "../../spill";
import { type CellError, type ResultCell, type Rows, isCellError } from "../../values";

export type Priced = Valuation | CellError;

function labelsOf(assets: number): string[] {
  const each = (name: string): string[] =>
    assets === 1 ? [name] : Array.from({ length: assets }, (_, asset) => `${name} ${asset + 1}`);
  return [...each("delta"), ...each("gamma"), ...each("vega"), "theta", "rho"];
}

/** Refuses, before any work, more cases than their Greeks could spill. */
export function checkGreekCount(cases: number, assets: number): void {
  checkSpillSize("options, output", cases + 1, greekCount(assets));
}

/**
 * Each Greek shows its own error, so a price that misses its tolerance does not hide them, unless no bound holds.
 * Among others that have errors, a Greek from a formula shows an error of 0.
 */
function cellsOf(result: Priced, key: "greeks" | "greekErrors", count: number): ResultCell[] {
  const all = (cell: ResultCell): ResultCell[] => new Array<ResultCell>(count).fill(cell);
  if (isCellError(result)) return all(result);
  if (result.status === "unverified") return all(missedTolerance(result));
  const greeks: Greeks | undefined = result[key];
  return greeks ? listGreeks(greeks) : all(0);
}

/** One case gives a row a Greek. Several give headings and then a row a case, reading across. */
function presentGreeks(results: readonly Priced[], assets: number): Rows {
  const labels = labelsOf(assets);
  const hasErrors = results.some((result) => !isCellError(result) && result.greekErrors);
  const keys = hasErrors ? (["greeks", "greekErrors"] as const) : (["greeks"] as const);
  if (results.length === 1) {
    if (isCellError(results[0])) return [[results[0]]];
    const columns = keys.map((key) => cellsOf(results[0], key, labels.length));
    return labels.map((label, row) => [label, ...columns.map((column) => column[row])]);
  }
  const headings = hasErrors ? [...labels, ...labels.map((label) => `${label} error`)] : labels;
  checkSpillSize("options, output", results.length + 1, headings.length);
  return [headings, ...results.map((result) => keys.flatMap((key) => cellsOf(result, key, labels.length)))];
}

export function presentPrices(results: readonly (readonly Priced[])[], output?: Output | "greeks", assets = 1): Rows {
  return output === "greeks" ? presentGreeks(results.flat(), assets) : presentEstimates(results, output);
}
