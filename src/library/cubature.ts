// Deterministic integration of a caller's function, or of a formula, in 1 to 15 variables.
import { type FormulaIntegrand, formulaIntegrand } from "../formula/compile";
import { guardedIntegral, smoothIntegral } from "../formula/guard/integral";
import { type Computation, finish } from "../numerics/computation";
import type { AccuracyOptions, Estimate } from "../numerics/estimate";
import { InputError } from "../numerics/input-error";
import { boxIntegrand, boxRegion } from "../numerics/integrate/adaptive/region-box";
import { MAX_CUBATURE_VARIABLES } from "../numerics/integrate/adaptive/rule-catalog";
import { type Differentiable, GridSummer, evaluationsOf, termsOf } from "../numerics/integrate/corrected/grid-rules";
import { MOST_CORRECTIONS } from "../numerics/integrate/corrected/refinement";
import {
  type BoxedIntegral,
  type SubdivisionOptions,
  checkFiniteRegion,
  hooverIntegration,
  subdivisionIntegration,
} from "../numerics/integrate/cubature";
import type { Integrand } from "../numerics/integrate/integrand";
import { type Region, constantLimits } from "../numerics/integrate/region";
import { check, checkWord, wholeNumber } from "../numerics/rules";
import { type Callback, type Limits, callbackIntegral } from "./callback";

export type { SubdivisionOptions };

/** One integrand: a callback, or a formula in the language of the cells. Only a formula can be searched for features. */
export type ScalarIntegrand = Callback<number> | string;

/** An integration that keeps its work between runs. */
export interface AdaptiveIntegrator<Result extends Estimate | Estimate[]> {
  /** Goes on from the last run. `maxEvaluations` counts the earlier runs too. */
  run(accuracy?: AccuracyOptions): Result;
}

export interface DerivativeOptions {
  /**
   * The derivative of f at x along each of `axes` (from 0) in turn: [0] is ∂f/∂x₁, and [0, 1] is ∂²f/∂x₁∂x₂.
   * A callback needs it. A formula is differentiated automatically.
   */
  readonly derivative?: (x: Float64Array, axes: readonly number[]) => number;
}

export interface CorrectedOptions extends AccuracyOptions, DerivativeOptions {
  /** `mintov`, the default, refines a rule of degree 5 until two grids agree. `romberg` extrapolates. */
  readonly method?: "mintov" | "romberg";
  /** For `romberg` in one variable: how many odd derivatives correct the ends, from 0 to 3. The default is 1. */
  readonly corrections?: number;
}

const MOST_GRID_EVALUATIONS = 1e10;

function fixedRegion(lower: Limits, upper: Limits, reason: string): Region {
  const { region } = callbackIntegral(() => 0, lower, upper, MAX_CUBATURE_VARIABLES);
  if (!constantLimits(region)) throw new InputError("lower and upper", `must be numbers ${reason}.`);
  return region;
}

function formulaIntegral(f: string, lower: Limits, upper: Limits): [FormulaIntegrand, Region] {
  const region = fixedRegion(lower, upper, "when f is a formula. For limits that vary, make f a callback");
  return [finish(formulaIntegrand([f], { argument: "f", dimension: region.lower.length, params: new Map() })), region];
}

function integralOf(f: Callback | string, lower: Limits, upper: Limits): BoxedIntegral & { returnsArray?: boolean } {
  if (typeof f === "string") return finish(guardedIntegral(...formulaIntegral(f, lower, upper)));
  const { integrand, region: limits } = callbackIntegral(f, lower, upper, MAX_CUBATURE_VARIABLES);
  const region = boxRegion(limits);
  return { integrand: boxIntegrand(integrand, region), region, returnsArray: integrand.returnsArray };
}

function differentiable(
  f: ScalarIntegrand,
  lower: Limits,
  upper: Limits,
  { derivative }: DerivativeOptions,
): BoxedIntegral<Differentiable> {
  if (typeof f === "string") return finish(smoothIntegral(...formulaIntegral(f, lower, upper)));
  const region = boxRegion(
    fixedRegion(lower, upper, "for Hoover's rules. For limits that vary, use adaptiveIntegrate"),
  );
  checkFiniteRegion(region);
  const scalar = (callback: Callback, argument: string): Integrand => {
    const { integrand } = callbackIntegral(callback, lower, upper, MAX_CUBATURE_VARIABLES, argument);
    if (integrand.returnsArray) throw new InputError(argument, "must return one number, not an array.");
    return boxIntegrand(integrand, region);
  };
  function* along(axes: readonly number[]): Computation<Integrand> {
    if (typeof derivative !== "function")
      throw new InputError("derivative", "is needed with a callback. Give (x, axes) => …, or write f as a formula.");
    return scalar((x) => derivative(x, axes), "derivative");
  }
  return { integrand: { ...scalar(f, "f"), derivative: along }, region };
}

/** As `adaptiveIntegrate`, in stages: each run may tighten the tolerance or raise the budget, and repeats nothing. */
export function adaptiveIntegrator(
  f: ScalarIntegrand,
  lower: Limits,
  upper: Limits,
  options?: SubdivisionOptions,
): AdaptiveIntegrator<Estimate>;
export function adaptiveIntegrator(
  f: Callback<ArrayLike<number>>,
  lower: Limits,
  upper: Limits,
  options?: SubdivisionOptions,
): AdaptiveIntegrator<Estimate[]>;
export function adaptiveIntegrator(
  f: Callback | string,
  lower: Limits,
  upper: Limits,
  options: SubdivisionOptions = {},
): AdaptiveIntegrator<Estimate | Estimate[]> {
  const integral = integralOf(f, lower, upper);
  const integration = subdivisionIntegration(integral, options);
  return {
    run(accuracy = {}) {
      const estimates = finish(integration.run(accuracy));
      return integral.returnsArray ? estimates : estimates[0];
    },
  };
}

/**
 * Integrates `f` adaptively, by default to a relative tolerance of 1e-8 or an absolute one of 1e-12. A callback that
 * returns an array gives an estimate for each item. Check `status`: a missed tolerance does not throw.
 * A callback is known only where it is sampled, so a narrow peak or a jump can be missed. A formula is not.
 */
export function adaptiveIntegrate(
  f: ScalarIntegrand,
  lower: Limits,
  upper: Limits,
  options?: AccuracyOptions & SubdivisionOptions,
): Estimate;
export function adaptiveIntegrate(
  f: Callback<ArrayLike<number>>,
  lower: Limits,
  upper: Limits,
  options?: AccuracyOptions & SubdivisionOptions,
): Estimate[];
export function adaptiveIntegrate(
  f: Callback | string,
  lower: Limits,
  upper: Limits,
  options: AccuracyOptions & SubdivisionOptions = {},
): Estimate | Estimate[] {
  return adaptiveIntegrator(f as ScalarIntegrand, lower, upper, options).run(options);
}

/** Integrates a smooth `f` over finite limits by Hoover's derivative-corrected rules, refining to the tolerance. */
export function correctedIntegrate(
  f: ScalarIntegrand,
  lower: Limits,
  upper: Limits,
  options: CorrectedOptions = {},
): Estimate {
  const method = checkWord("method", options.method ?? "mintov", ["mintov", "romberg"] as const);
  const corrections = check("corrections", options.corrections ?? 1, wholeNumber(0, MOST_CORRECTIONS));
  return finish(hooverIntegration(differentiable(f, lower, upper, options), method, { ...options, corrections }))[0];
}

/**
 * One of Hoover's derivative-corrected rules on a grid with `subdivisions` a side, with no error estimate. `midpoint`
 * and `trapezoid` have degree 3. `simpson` has degree 5, and is MINTOV in several variables.
 */
export function correctedRule(
  rule: "midpoint" | "trapezoid" | "simpson",
  subdivisions: number,
  f: ScalarIntegrand,
  lower: Limits,
  upper: Limits,
  options: DerivativeOptions = {},
): { value: number; evaluations: number } {
  checkWord("rule", rule, ["midpoint", "trapezoid", "simpson"] as const);
  check("subdivisions", subdivisions, wholeNumber(1, MOST_GRID_EVALUATIONS));
  const { integrand, region } = differentiable(f, lower, upper, options);
  const terms = termsOf(rule, integrand.dimension);
  const evaluations = evaluationsOf(terms, integrand.dimension, subdivisions);
  if (evaluations > MOST_GRID_EVALUATIONS)
    throw new InputError("subdivisions", "would take over 10,000,000,000 evaluations. Use fewer.");
  return { value: finish(new GridSummer(integrand, region.box).sum(terms, subdivisions)).values[0], evaluations };
}
