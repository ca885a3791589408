// A t box from the deterministic rule for its correlation matrix.
import type { Computation } from "../../computation";
import { logStudentCdf } from "../../special/student";
import { type Box, IMPOSSIBLE } from "../problem";
import { mixOverScale } from "./chi-mixture";
import { type Interval, intervalOf, isEmpty } from "./interval";
import { type LogValue, roundingOf } from "./log-value";
import type { NormalRule } from "./normal-rule";

/** Outside these the mixture's arithmetic would leave the range of doubles. The result moves by under 1e-240. */
const LEAST_DF = 1e-300;
const MOST_DF = 1e250;

/** One central variable, from the distribution function. Undefined where its two values would cancel. */
export function studentInterval(lower: number, upper: number, df: number): LogValue | undefined {
  if (lower > -upper) return studentInterval(-upper, -lower, df);
  const whole = logStudentCdf(upper, df);
  const share = Math.exp(logStudentCdf(lower, df) - whole);
  if (!(share < 0.8)) return undefined;
  return { log: whole + Math.log1p(-share), relativeError: (4 * roundingOf(whole)) / (1 - share), evaluations: 1 };
}

function scaled(limit: number, scale: number): number {
  return Number.isFinite(limit) ? limit * scale : limit;
}

/** The probability given ln S. */
function* givenScale(
  { lower, upper, delta }: Box,
  rule: NormalRule,
  logScale: number,
  relTol: number,
): Computation<LogValue> {
  const scale = Math.min(Math.exp(logScale), Number.MAX_VALUE);
  const sides: Interval[] = [];
  for (let i = 0; i < delta.length; i++) {
    const width = scaled(upper[i] - lower[i], scale);
    sides.push(intervalOf(scaled(lower[i], scale) - delta[i], scaled(upper[i], scale) - delta[i], width));
  }
  return sides.some(isEmpty) ? IMPOSSIBLE : yield* rule.run(sides, relTol);
}

/** Only huge limits, or a delta with a singular matrix, can rule out S = 1 and allow another value. */
function startsFor({ lower, upper, delta }: Box): number[] {
  const largest = [...lower, ...upper].filter(Number.isFinite).reduce((a, b) => Math.max(a, Math.abs(b)), 1);
  const scan = delta.some((shift) => shift !== 0) ? [-1, 1, -2, 2, -4, 4, -8, 8, -16, 16] : [];
  return [0, -Math.log(largest), ...scan];
}

export function studentBox(box: Box, rule: NormalRule, relTol: number): Computation<LogValue> {
  const at = (logScale: number, tolerance: number): Computation<LogValue> => givenScale(box, rule, logScale, tolerance);
  const df = Math.min(MOST_DF, Math.max(LEAST_DF, box.df));
  return mixOverScale(df, { at, cost: rule.cost, starts: startsFor(box) }, relTol);
}
