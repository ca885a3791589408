// What can be done to a box exactly, before any method sees it.
import { independentBlocks } from "../linalg/blocks";
import { type Vector, pooled, pooledCopy } from "../linalg/matrix";
import { type Box, subBox } from "./problem";

/** Limits on standardized variables, as Box has them, but perhaps crossed or infinite on both sides. */
export interface LooseBox {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly correlation: readonly Float64Array[];
  readonly df?: number;
  /** Only with a finite df. */
  readonly delta?: Vector;
}

/** Drops variables without limits and merges perfectly correlated ones. Undefined if the box has no volume. */
export function simplify(loose: LooseBox): Box | undefined {
  const { correlation } = loose;
  const size = correlation.length;
  const { df = Infinity } = loose;
  const lower = pooledCopy(loose.lower);
  const upper = pooledCopy(loose.upper);
  const delta = loose.delta ? pooledCopy(loose.delta) : pooled(size);
  const kept: number[] = [];
  for (let i = 0; i < size; i++) {
    if (lower[i] === -Infinity && upper[i] === Infinity) continue;
    const row = correlation[i];
    const hasTwin = row.indexOf(1) < i || row.includes(-1);
    const twin = !hasTwin
      ? undefined
      : kept.find((j) => Math.abs(row[j]) >= 1 && delta[i] === Math.sign(row[j]) * delta[j]);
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
  if (box.df < Infinity) return [box];
  const blocks = independentBlocks(box.correlation);
  return blocks.length === 1 ? [box] : blocks.map((variables) => subBox(box, variables));
}
