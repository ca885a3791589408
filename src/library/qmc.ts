// Quasi-Monte Carlo integration of a caller's function.
import { finish } from "../numerics/computation";
import type { Estimate } from "../numerics/estimate";
import { InputError } from "../numerics/input-error";
import { PERIODIZATIONS } from "../numerics/integrate/periodize";
import { MAX_CONTROLS, controlledIntegral } from "../numerics/integrate/qmc/controls";
import { QMC_METHODS, type QmcIntegralOptions, qmcIntegral } from "../numerics/integrate/qmc/integral";
import type { Integral } from "../numerics/integrate/region";
import { RATIOS } from "../numerics/integrate/sampled/quantities";
import { MAX_INDEX_VARIABLES, type SobolIndex, sobolIndices as indicesOf } from "../numerics/integrate/sobol-indices";
import { MAX_POINT_DIMENSION } from "../numerics/limits";
import { FINITE, check, checkWord } from "../numerics/rules";
import { type Callback, type Limits, callbackIntegral } from "./callback";

export type { Callback, Limits, SobolIndex };

export interface QmcOptions extends QmcIntegralOptions {
  /** A promise that the functions have no jumps. Without it the error never falls faster than 1/evaluations. */
  readonly continuous?: boolean;
}

export interface ControlVariate {
  readonly f: Callback<number>;
  /** Its exact integral over the same limits. */
  readonly integral: number;
}

interface Extra {
  readonly argument: string;
  readonly f: Callback<number>;
}

/** The checked integral of f, with each extra function as one more output. */
function integralOf(
  f: Callback,
  extras: readonly Extra[],
  limits: [Limits, Limits],
  options: QmcOptions,
  most = MAX_POINT_DIMENSION,
): Integral & { returnsArray: boolean } {
  checkWord("method", options.method ?? "auto", QMC_METHODS);
  checkWord("periodize", options.periodize ?? "none", PERIODIZATIONS);
  const { integrand: main, region } = callbackIntegral(f, ...limits, most);
  const others = extras.map(({ argument, f: extra }) => {
    const { integrand } = callbackIntegral(extra, ...limits, most, argument);
    if (integrand.returnsArray) throw new InputError(argument, "must return one number, not an array.");
    return integrand;
  });
  const integrand: Integral["integrand"] = {
    dimension: main.dimension,
    outputs: main.outputs + others.length,
    cost: others.reduce((sum, { cost }) => sum + cost, main.cost),
    continuous: options.continuous,
    evaluate(points, count, values) {
      main.evaluate(points, count, values);
      others.forEach((other, k) => other.evaluate(points, count, [values[main.outputs + k]]));
    },
  };
  return { integrand, region, returnsArray: main.returnsArray };
}

/**
 * Integrates `f` by randomized quasi-Monte Carlo, by default to a relative tolerance of 1e-4 or an absolute one of 1e-6.
 * A function that returns an array gives an estimate for each item. Check `status`: a missed tolerance does not throw.
 */
export function qmcIntegrate(f: Callback<number>, lower: Limits, upper: Limits, options?: QmcOptions): Estimate;
export function qmcIntegrate(
  f: Callback<ArrayLike<number>>,
  lower: Limits,
  upper: Limits,
  options?: QmcOptions,
): Estimate[];
export function qmcIntegrate(
  f: Callback,
  lower: Limits,
  upper: Limits,
  options: QmcOptions = {},
): Estimate | Estimate[] {
  const integral = integralOf(f, [], [lower, upper], options);
  const estimates = finish(qmcIntegral(integral, options));
  return integral.returnsArray ? estimates : estimates[0];
}

/** As `qmcIntegrate`, with fewer points where `f` resembles some functions whose integrals are known. */
export function qmcControlled(
  f: Callback<number>,
  controls: readonly ControlVariate[],
  lower: Limits,
  upper: Limits,
  options?: QmcOptions,
): Estimate;
export function qmcControlled(
  f: Callback<ArrayLike<number>>,
  controls: readonly ControlVariate[],
  lower: Limits,
  upper: Limits,
  options?: QmcOptions,
): Estimate[];
export function qmcControlled(
  f: Callback,
  controls: readonly ControlVariate[],
  lower: Limits,
  upper: Limits,
  options: QmcOptions = {},
): Estimate | Estimate[] {
  if (!Array.isArray(controls) || controls.length < 1 || controls.length > MAX_CONTROLS)
    throw new InputError("controls", `must be an array of 1 to ${MAX_CONTROLS} items, each { f, integral }.`);
  const extras = controls.map((control, c) => ({ argument: `controls, item ${c + 1}`, f: control?.f }));
  const known = controls.map((control, c) => check(`${extras[c].argument}, integral`, control?.integral, FINITE));
  const integral = integralOf(f, extras, [lower, upper], options);
  const estimates = finish(controlledIntegral(integral, known, options));
  return integral.returnsArray ? estimates : estimates[0];
}

/** The integral of `f` over that of `g`. The tolerance applies to the ratio. */
export function qmcRatio(
  f: Callback<number>,
  g: Callback<number>,
  lower: Limits,
  upper: Limits,
  options?: QmcOptions,
): Estimate;
export function qmcRatio(
  f: Callback<ArrayLike<number>>,
  g: Callback<number>,
  lower: Limits,
  upper: Limits,
  options?: QmcOptions,
): Estimate[];
export function qmcRatio(
  f: Callback,
  g: Callback<number>,
  lower: Limits,
  upper: Limits,
  options: QmcOptions = {},
): Estimate | Estimate[] {
  const integral = integralOf(f, [{ argument: "g", f: g }], [lower, upper], options);
  const estimates = finish(qmcIntegral(integral, options, RATIOS));
  return integral.returnsArray ? estimates : estimates[0];
}

/** Each variable's share of the variance of `f`, for independent uniform variables; by default to within 1e-4. */
export function sobolIndices(
  f: Callback<number>,
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
  options: QmcOptions = {},
): SobolIndex[] {
  return finish(indicesOf(integralOf(f, [], [lower, upper], options, MAX_INDEX_VARIABLES), options));
}
