// What can be done to a box exactly, before any method sees it.
import { independentBlocks } from "../linalg/blocks";
import type { Vector } from "../linalg/matrix";
import { type Box, subBox } from "./problem";

/** Limits on standardized variables, as Box has them, but perhaps crossed or infinite on both sides. */
export interface LooseBox {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly correlation: readonly Float64Array[];
  readonly df?: number;
  readonly delta?: Vector;
}

/** Past this, t and the normal agree to rounding wherever a probability is a double. */
const NORMAL_DF = 1e22;

/** Drops variables without limits and merges perfectly correlated ones. Undefined if the box has no volume. */
export function simplify(loose: LooseBox): Box | undefined {
  const { correlation } = loose;
  const size = correlation.length;
  const df = loose.df !== undefined && loose.df < NORMAL_DF ? loose.df : Infinity;
  const [lower, upper, delta] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  const kept: number[] = [];
  for (let i = 0; i < size; i++) {
    const shift = loose.delta?.[i] ?? 0;
    lower[i] = loose.lower[i] - (df === Infinity ? shift : 0);
    upper[i] = loose.upper[i] - (df === Infinity ? shift : 0);
    delta[i] = df === Infinity ? 0 : shift;
    if (lower[i] === -Infinity && upper[i] === Infinity) continue;
    const row = correlation[i];
    const twin = kept.find((j) => Math.abs(row[j]) >= 1 && delta[i] === Math.sign(row[j]) * delta[j]);
    if (twin === undefined) {
      kept.push(i);
    } else {
      lower[twin] = Math.max(lower[twin], row[twin] > 0 ? lower[i] : -upper[i]);
      upper[twin] = Math.min(upper[twin], row[twin] > 0 ? upper[i] : -lower[i]);
    }
  }
  if (!kept.every((i) => lower[i] < upper[i])) return undefined;
  const box = { lower, upper, correlation, df, delta };
  return kept.length === size ? box : subBox(box, kept);
}

/** Groups of normal variables with no correlation between them. Those of t share their χ², so never split. */
export function independentBoxes(box: Box): Box[] {
  if (box.lower.length === 0) return [];
  if (box.df < Infinity || !box.correlation[0].includes(0)) return [box];
  const blocks = independentBlocks(box.correlation);
  return blocks.length === 1 ? [box] : blocks.map((variables) => subBox(box, variables));
}
