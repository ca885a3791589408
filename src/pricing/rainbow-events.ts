// The events behind an option on the best or worst of several assets. The strike takes part as one more asset, which
// does not move.
import type { Computation } from "../numerics/computation";
import { dot } from "../numerics/linalg/matrix";
import { covarianceRoot } from "../numerics/linalg/root";
import type { HalfSpace } from "./half-spaces";
import { type MultiMarket, type Terms, logRatio, ratioVariance } from "./market";

export const EXTREMES = ["max", "min"] as const;

export interface Rainbow extends MultiMarket, Terms {
  readonly on: (typeof EXTREMES)[number];
}

/** One or more identical assets, or the strike, which has none. */
export interface Contender {
  readonly assets: readonly number[];
  readonly presentValue: number;
  /** The logarithm of its value at expiry moves by loadings·z. */
  readonly loadings: Float64Array;
}

/** Of assets that move as one, only the best (or worst) can win, and those tied with it share its place. */
export function* contendersOf(rainbow: Omit<Rainbow, "strike">): Computation<Contender[]> {
  const { spots, yields, vols, time } = rainbow;
  const deviations = Float64Array.from(vols, (vol) => vol * Math.sqrt(time));
  const correlation = rainbow.correlation.map((row) => Float64Array.from(row));
  const root = yield* covarianceRoot({ deviations, correlation }, "cholesky");
  const values = Array.from(spots, (spot, i) => spot * Math.exp(-yields[i] * time));
  return values.flatMap((presentValue, i) => {
    const twins = values.map((_, j) => j).filter((j) => j === i || time * ratioVariance(rainbow, i, j) === 0);
    const best = Math[rainbow.on](...twins.map((j) => values[j]));
    const assets = twins.filter((j) => values[j] === best);
    return assets[0] === i ? [{ assets, presentValue, loadings: root[i] }] : [];
  });
}

/** That `a` ends above (`side` 1) or below (−1) `b`, with `numeraire` as the unit of account. */
export function comparison(a: Contender, side: number, b: Contender, numeraire: Contender): HalfSpace {
  const normal = a.loadings.map((loading, k) => side * (loading - b.loadings[k]));
  const centre = numeraire.loadings.map((loading, k) => loading - (a.loadings[k] + b.loadings[k]) / 2);
  return { margin: side * logRatio(a.presentValue, b.presentValue) + dot(normal, centre), normal };
}
