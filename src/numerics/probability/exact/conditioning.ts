// ∫φ(x)·P(box | X = x)dx over an interval. A normal probability of a box is log-concave in x, so this has one peak.
import type { Computation } from "../../computation";
import { logNormalPdf } from "../../special/normal";
import { IMPOSSIBLE } from "../problem";
import { type Interval, isEmpty, measuredFrom, nearestTo } from "./interval";
import type { LogValue } from "./log-value";
import { type Point, findPeak } from "./peak";
import { LogIntegrand, integrateUnimodal } from "./unimodal";

export interface Conditional {
  /** ln P(box | X = origin + offset), which must be above −Infinity inside the interval. */
  logAt(origin: number, offset: number): number | Computation<number>;
  /** Rough nanoseconds for one. */
  readonly cost: number;
}

function* plus(term: number, rest: Computation<number>): Computation<number> {
  return term + (yield* rest);
}

export function* integrateConditional(
  range: Interval,
  conditional: Conditional,
  relTol: number,
): Computation<LogValue> {
  if (isEmpty(range)) return IMPOSSIBLE;
  let origin = nearestTo(0, range);
  const f = new LogIntegrand((offset) => {
    const density = logNormalPdf(origin + offset);
    const log = conditional.logAt(origin, offset);
    return typeof log === "number" ? density + log : plus(density, log);
  }, conditional.cost);
  const { lower, upper } = measuredFrom(origin, range);
  const margin = Math.min(range.width / 2, 0.1);
  const start = yield* f.probe(Math.min(upper - margin, Math.max(lower + margin, 0)));
  if (start.log === -Infinity) return IMPOSSIBLE;
  // A probability is at most 1, so the peak is where φ alone is above the value at the start.
  const radius = 1 + 1.001 * Math.sqrt(-2 * start.log);
  const peak = yield* findPeak(f, Math.max(lower, -radius - origin), start, Math.min(upper, radius - origin));
  // Measuring from the peak keeps the digits of a narrow one.
  const shift = origin + peak.top.x - origin;
  const moved = ({ x, log }: Point): Point => ({ x: x - shift, log });
  origin += shift;
  const centred = { left: moved(peak.left), top: moved(peak.top), right: moved(peak.right) };
  return yield* integrateUnimodal(f, centred, measuredFrom(origin, range), relTol);
}
