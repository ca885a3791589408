// Three normal variables in a box, for any correlations, singular ones included. Plackett's quick formula serves in
// the body; elsewhere the probability of the other two is integrated over one variable, which is positive throughout.
import type { Computation } from "../../computation";
import { IMPOSSIBLE } from "../problem";
import { integrateConditional } from "./conditioning";
import { correlationDeterminant } from "./determinant";
import { type Interval, given, intersection, intervalOf, signed } from "./interval";
import { type Link, linkOf, residual } from "./link";
import type { LogValue } from "./log-value";
import { plackett } from "./plackett";
import { rectangle, rectangleByCorners, rectangleByIntegral } from "./rectangle";

/** What the rectangles inside the integral are good for. */
const LEAST_TOLERANCE = 1e-13;

/** Across an interval this thin the integral is cheap, and corners would cancel. */
const THIN = 0.3;
const CLOSE = 0.99;

/** When E of y's link and E of z's are one variable, the values of x for which their limits overlap. */
function overlapRange(y: Interval, z: Interval, toY: Link, toZ: Link, sign: number): Interval {
  const turned = signed(z, sign);
  const slope = (sign * toZ.rho) / toZ.spread - toY.rho / toY.spread;
  const least = turned.lower / toZ.spread - y.upper / toY.spread;
  const most = turned.upper / toZ.spread - y.lower / toY.spread;
  return slope > 0 ? intervalOf(least / slope, most / slope) : intervalOf(most / slope, least / slope);
}

function* logOf(value: Computation<LogValue>): Computation<number> {
  return (yield* value).log;
}

function* overFirst(
  [x, y, z]: readonly Interval[],
  [rxy, rxz, ryz]: readonly number[],
  determinant: number,
  relTol: number,
): Computation<LogValue> {
  const [toY, toZ] = [linkOf(rxy), linkOf(rxz)];
  const covariance =
    Math.abs(rxy) > Math.abs(rxz) ? residual(ryz, rxz, rxy, toY.spread) : residual(ryz, rxy, rxz, toZ.spread);
  const root = Math.sqrt(Math.max(0, determinant));
  const length = Math.hypot(covariance, root);
  const between = { rho: covariance / length, spread: root / length };
  const logAt = (origin: number, offset: number): number | Computation<number> => {
    const a = given(y, toY, origin, offset);
    const b = given(z, toZ, origin, offset);
    const quick = rectangleByCorners(a, b, between, relTol / 4);
    return quick ? quick.log : logOf(rectangleByIntegral(a, b, between, relTol / 4));
  };
  const range = root > 0 ? x : intersection(x, overlapRange(y, z, toY, toZ, between.rho));
  const result = yield* integrateConditional(range, { logAt, cost: 10_000 }, relTol / 2);
  return { ...result, relativeError: 2 * result.relativeError + relTol / 2 };
}

export function* trivariate(
  sides: readonly Interval[],
  correlation: readonly Float64Array[],
  relTol: number,
): Computation<LogValue> {
  const facing = [correlation[1][2], correlation[0][2], correlation[0][1]];
  const determinant = correlationDeterminant(facing[0], facing[1], facing[2]);
  const startingAt = (first: number): [Interval[], number[]] => {
    const order = [first, (first + 1) % 3, (first + 2) % 3];
    return [order.map((i) => sides[i]), order.map((i) => facing[i]).reverse()];
  };
  const strengths = facing.map(Math.abs);
  const loosest = strengths.indexOf(Math.max(...strengths));
  const [limits, rhos] = startingAt(loosest);
  const shared = intersection(limits[1], signed(limits[2], rhos[2]));
  if (strengths[loosest] === 1)
    return shared.width > 0 ? yield* rectangle(limits[0], shared, linkOf(rhos[0]), relTol) : IMPOSSIBLE;
  const tolerance = Math.max(relTol, LEAST_TOLERANCE);
  const quick = plackett(limits, rhos, determinant, tolerance);
  if (quick) return quick;
  // If the closest pair leaves only a sliver, its digits survive only in the variable of integration.
  const isSliver = strengths[loosest] > CLOSE && shared.width < THIN;
  const widths = sides.map(({ width }, i) => (isSliver && i === loosest ? Infinity : Math.min(width, 2 * THIN)));
  const thinnest = widths.indexOf(Math.min(...widths));
  const first = isSliver || widths[thinnest] < THIN ? thinnest : loosest;
  return yield* overFirst(...startingAt(first), determinant, tolerance);
}
