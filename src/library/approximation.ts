// A piecewise line within a tolerance of a caller's function.
import { interpolate } from "../numerics/approximate/interpolate";
import {
  APPROXIMATION_METHODS,
  type ApproximationOptions,
  piecewiseLine,
} from "../numerics/approximate/piecewise-line";
import { finish } from "../numerics/computation";
import type { Estimate } from "../numerics/estimate";
import { FINITE, check, checkWord } from "../numerics/rules";
import { type ScalarFunction, scalarIntegrand } from "./scalar-callback";

export type { ApproximationOptions };

/** A piecewise line. Its `error` bounds the distance from the function over the whole interval. */
export interface Approximation extends Omit<Estimate, "value"> {
  readonly knots: Float64Array;
  readonly values: Float64Array;
  /** The line's value at any x of the interval. */
  at(x: number): number;
}

function valueAt(knots: Float64Array, values: Float64Array, x: number): number {
  const [from, to] = [knots[0], knots[knots.length - 1]];
  check("x", x, { wanted: `from ${from} to ${to}`, holds: () => x >= from && x <= to });
  return interpolate(knots, values, x);
}

/**
 * A piecewise line within a tolerance of `f` from a to b, by default an absolute one of 1e-6; a relative one is of the
 * largest |f|. Check `status`: a missed tolerance does not throw.
 */
export function approximateFunction(
  f: ScalarFunction,
  a: number,
  b: number,
  options: ApproximationOptions = {},
): Approximation {
  checkWord("method", options.method ?? "local", APPROXIMATION_METHODS);
  const {
    knots,
    values: [values],
    estimates,
  } = finish(piecewiseLine(scalarIntegrand(f, check("a", a, FINITE)), a, b, options));
  const [{ error, evaluations, method, status, advice }] = estimates;
  return { knots, values, error, evaluations, method, status, advice, at: (x) => valueAt(knots, values, x) };
}
