// Finds where a function with one peak has its mass, from its logarithm.
import type { Computation } from "../../computation";
import { roundingOf } from "./log-value";

export interface Point {
  readonly x: number;
  readonly log: number;
}

/** The highest point found, and one on each side (or the same one, at an end of the range). */
export interface Peak {
  readonly left: Point;
  readonly top: Point;
  readonly right: Point;
}

interface Curve {
  probe(x: number): Computation<Point>;
}

const GOLDEN_SECTION = 0.381966;

/** Golden-section search, until the function is within a factor of e across the bracket. `start` must be above 0. */
export function* findPeak(f: Curve, from: number, start: Point, to: number): Computation<Peak> {
  let [left, top, right] = [yield* f.probe(from), start, yield* f.probe(to)];
  if (left.log > top.log) [top, right] = [left, top];
  else if (right.log > top.log) [left, top] = [top, right];
  for (;;) {
    const far = right.x - top.x > top.x - left.x ? right : left;
    const x = top.x + GOLDEN_SECTION * (far.x - top.x);
    if (x === top.x || x === far.x) return { left, top, right };
    const next = yield* f.probe(x);
    const highest = Math.max(next.log, top.log);
    const isLevel = highest - Math.min(left.log, right.log) < 1 + roundingOf(highest);
    // A tie goes to the right, because a chi mixture can be level to the left of its peak.
    if (next.log > top.log - (far === right ? roundingOf(top.log) : 0))
      [left, top, right] = far === right ? [top, next, right] : [left, next, top];
    else if (far === right) right = next;
    else left = next;
    if (isLevel) return { left, top, right };
  }
}

/** A place on the way from the top to `end` where the logarithm has fallen by a little over `depth`, or `end`. */
export function* findFoot(f: Curve, top: Point, step: number, end: number, depth: number): Computation<number> {
  const whole = Math.abs(end - top.x);
  const side = Math.sign(end - top.x);
  let [inside, outside] = [0, Infinity];
  for (let distance = Math.min(4 * step, whole); distance > 0 && outside - inside > 0.1 * inside;) {
    const fall = top.log - (yield* f.probe(distance === whole ? end : top.x + side * distance)).log;
    if (fall >= depth) outside = distance;
    else inside = distance;
    if (inside === whole || (fall >= depth && fall < 1.4 * depth) || outside < 1e-3 * step) break;
    // A Gaussian through this point would reach the depth here.
    const guess = distance * Math.min(8, Math.sqrt((1.2 * depth) / Math.max(fall, 1e-3)));
    const margin = (outside - inside) / 4;
    distance =
      outside === Infinity ? Math.min(whole, guess) : Math.max(inside + margin, Math.min(outside - margin, guess));
  }
  return outside >= whole ? end : top.x + side * outside;
}
