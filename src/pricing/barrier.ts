// What continuous and discrete barrier options share.
import { type European, european } from "./european";
import { logRatio } from "./market";
import { type Formula, greekCount, greeksFromList } from "./valuation";

export const BARRIER_KINDS = ["down-out", "down-in", "up-out", "up-in"] as const;
export type BarrierKind = (typeof BARRIER_KINDS)[number];

/** A European option that ends (`out`) or begins (`in`) when the asset touches or passes `level`. No rebate. */
export interface Barrier extends European {
  readonly kind: BarrierKind;
  readonly level: number;
}

/** Values of ln(price / spot). Empty if its ends are not in order. */
export type Span = readonly [lower: number, upper: number];

const isDown = ({ kind }: Barrier): boolean => kind.startsWith("down");
export const isOut = ({ kind }: Barrier): boolean => kind.endsWith("out");

function beyond(bound: number, isAbove: boolean): Span {
  return isAbove ? [bound, Infinity] : [-Infinity, bound];
}

export function overlap(a: Span, b: Span): Span {
  return [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
}

/** Where the option pays, and the two sides of the barrier. */
export function spansOf(option: Barrier): Record<"paying" | "clear" | "crossed", Span> {
  const height = logRatio(option.level, option.spot);
  return {
    paying: beyond(logRatio(option.strike, option.spot), option.type === "call"),
    clear: beyond(height, isDown(option)),
    crossed: beyond(height, !isDown(option)),
  };
}

/** Whether the forward price at `time` is at or past the barrier. */
export function isCrossedAt(option: Barrier, time: number): boolean {
  const above = logRatio(option.spot, option.level) + (option.rate - option.yield) * time;
  return isDown(option) ? above <= 0 : above >= 0;
}

/** Below this deviation, rounding would blur the barrier more than the volatility does. */
const LEAST_DEVIATION = 1e-9;

/** The value, if it is already certain whether the barrier is crossed on any of `times`, which are in order. */
export function settledBarrier(option: Barrier, times: readonly number[]): Formula | undefined {
  const last = times[times.length - 1];
  const isCertain = option.vol * Math.sqrt(last) < LEAST_DEVIATION || option.level === 0;
  const isCrossed = isCrossedAt(option, times[0]) || isCrossedAt(option, last);
  if (!isCertain && !(times[0] === 0 && isCrossedAt(option, 0))) return undefined;
  if (isCrossed !== isOut(option)) return european(option);
  return { value: 0, error: 0, greeks: greeksFromList(new Float64Array(greekCount(1))) };
}
