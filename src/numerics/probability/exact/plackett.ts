// Three normal variables by Plackett's identity, as in Genz (2004): start with the first variable independent of the
// other two, and integrate the derivative as its correlations grow. It is quick, but its error is absolute, and the
// points needed grow without bound as the matrix nears singular.
import { gaussLegendre } from "../../integrate/gauss-rules";
import { normalCdf } from "../../special/normal";
import { quickExp } from "../../special/quick-exp";
import { genzBivariate } from "../bivariate/genz";
import type { Interval } from "./interval";
import { spreadOf } from "./link";
import type { LogValue } from "./log-value";

const MOST_POINTS = 64;
const ERROR_PER_CORNER = 5e-16;

/** Beyond this a limit changes the result by under 1e-18. */
const FAR = 9;

/** The finite limits, each with the sign it takes in a sum over corners. */
function edgesOf({ lower, upper }: Interval): (readonly [limit: number, sign: number])[] {
  const edges = [[upper, 1] as const, [lower, -1] as const];
  return edges.filter(([limit]) => Math.abs(limit) < FAR);
}

/** 2π times the change that comes through the correlation `rxy`, at one corner of the x and y limits. */
function change(
  x: number,
  y: number,
  z: Interval,
  [rxy, rxz, ryz]: readonly number[],
  determinant: number,
  points: number,
): number {
  const { nodes, weights } = gaussLegendre(points);
  const atStart = (1 - ryz) * (1 + ryz);
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) {
    const t = (1 + nodes[i]) / 2;
    const a = rxy * t;
    const b = rxz * t;
    const variance = (1 - a) * (1 + a);
    const rest = y - a * x;
    const mean = b * x + ((ryz - a * b) * rest) / variance;
    const precision = Math.sqrt(variance / (atStart * (1 - t) * (1 + t) + determinant * t * t));
    const inside = normalCdf((z.upper - mean) * precision) - normalCdf((z.lower - mean) * precision);
    sum += (weights[i] * inside * quickExp(-(x * x + (rest * rest) / variance) / 2)) / Math.sqrt(variance);
  }
  return (sum * rxy) / 2;
}

/** The path's matrix is singular a little past its end, and how far sets the rule's rate of convergence. */
function pointsFor(ryz: number, determinant: number): number {
  const singularAt = 1 / Math.sqrt(Math.max(1e-4, 1 - determinant / ((1 - ryz) * (1 + ryz))));
  return 2 * Math.ceil(2 + 10 / Math.acosh(2 * singularAt - 1));
}

/** `ryz` should be the strongest correlation. Undefined where the method cannot meet the tolerance. */
export function plackett(
  [x, y, z]: readonly Interval[],
  [rxy, rxz, ryz]: readonly number[],
  determinant: number,
  relTol: number,
): LogValue | undefined {
  const points = pointsFor(ryz, determinant);
  if (!(determinant > 0 && points <= MOST_POINTS)) return undefined;
  const corner = (yLimit: number, zLimit: number): number => genzBivariate(yLimit, zLimit, ryz, spreadOf(ryz));
  const pair =
    corner(y.upper, z.upper) - corner(y.lower, z.upper) - (corner(y.upper, z.lower) - corner(y.lower, z.lower));
  const [xEdges, yEdges, zEdges] = [x, y, z].map(edgesOf);
  let sum = 0;
  for (const [xLimit, xSign] of xEdges) {
    for (const [limit, sign] of yEdges)
      sum += xSign * sign * change(xLimit, limit, z, [rxy, rxz, ryz], determinant, points);
    for (const [limit, sign] of zEdges)
      sum += xSign * sign * change(xLimit, limit, y, [rxz, rxy, ryz], determinant, points);
  }
  const p = (normalCdf(x.upper) - normalCdf(x.lower)) * pair + sum / (2 * Math.PI);
  const corners = 1 + Math.max(xEdges.length, yEdges.length, zEdges.length, 1);
  // A close pair magnifies the rounding of the conditional mean.
  const relativeError = (ERROR_PER_CORNER * corners * (1 + 0.005 / spreadOf(ryz))) / p;
  return p > 0 && relativeError < relTol ? { log: Math.log(p), relativeError, evaluations: points } : undefined;
}
