// A caller's own functions as integrands and limits.
import { InputError } from "../numerics/input-error";
import type { Integrand } from "../numerics/integrate/integrand";
import { describePoint, notFinite } from "../numerics/integrate/known-integrand";
import { type Integral, type Limit, toUnitCube } from "../numerics/integrate/region";
import { withCommas } from "../numerics/rules";

/** A function of a point. The array is reused from call to call, so copy it to keep it. */
export type Callback<Result extends number | ArrayLike<number> = number | ArrayLike<number>> = (
  x: Float64Array,
) => Result;

/** One limit a variable: a number, perhaps infinite, or a function of the variables before it. */
export type Limits = ArrayLike<number | Callback<number>>;

export interface CallbackIntegrand extends Integrand {
  /** Whether the callback returns an array, so that the caller expects one back. */
  readonly returnsArray: boolean;
}

/** A guess, since the numerics have no clock. */
const CALLBACK_NANOSECONDS = 100;
/** An unremarkable place in the unit interval, where no integrand is likely to be singular. */
const PROBE = 0.4142135623730951;

function checkCallable(argument: string, f: unknown): void {
  if (typeof f !== "function")
    throw new InputError(argument, "must be a function of a point, such as (x) => x[0] * x[1].");
}

function wrap(argument: string, f: Callback, dimension: number, outputs: number): Integrand {
  const x = new Float64Array(dimension);
  return {
    dimension,
    outputs,
    cost: CALLBACK_NANOSECONDS + 10 * (dimension + outputs),
    evaluate(points, count, values) {
      for (let i = 0; i < count; i++) {
        for (let j = 0; j < dimension; j++) x[j] = points[j][i];
        const result = f(x);
        if ((typeof result === "number" ? 1 : result?.length) !== outputs)
          throw new InputError(argument, "must return a number, or an array of numbers of one length, at every point.");
        for (let k = 0; k < outputs; k++) {
          const value = typeof result === "number" ? result : result[k];
          if (!Number.isFinite(value)) throw notFinite(argument, describePoint(Array.from(x, (_, j) => points[j][i])));
          values[k][i] = value;
        }
      }
    },
  };
}

/** Calls `f` once at `probe`, a point of its domain, to count its outputs. */
export function callbackIntegrand(f: Callback, probe: ArrayLike<number>, argument = "f"): CallbackIntegrand {
  checkCallable(argument, f);
  const result = f(Float64Array.from(probe));
  const returnsArray = typeof result === "object" && result?.length > 0;
  return { ...wrap(argument, f, probe.length, returnsArray ? result.length : 1), returnsArray };
}

function limitsOf(argument: string, limits: Limits, most: number): Limit[] {
  if (typeof limits !== "object" || !(limits?.length >= 1 && limits.length <= most))
    throw new InputError(argument, `must be an array of 1 to ${withCommas(most)} limits, one a variable.`);
  return Array.from(limits, (limit, j) => {
    const place = `${argument}, item ${j + 1}`;
    if (typeof limit === "function") return wrap(place, limit, j, 1);
    if (typeof limit === "number" && !Number.isNaN(limit)) return limit;
    throw new InputError(place, `must be a number or a function of the earlier variables, not ${String(limit)}.`);
  });
}

/** Checks an integral's arguments. */
export function callbackIntegral(
  f: Callback,
  lower: Limits,
  upper: Limits,
  maxDimension: number,
  argument = "f",
): Integral & { readonly integrand: CallbackIntegrand } {
  const region = { lower: limitsOf("lower", lower, maxDimension), upper: limitsOf("upper", upper, maxDimension) };
  const dimension = region.lower.length;
  if (region.upper.length !== dimension)
    throw new InputError(
      "upper",
      `has ${region.upper.length} limits, but lower has ${dimension}. Give one a variable.`,
    );
  let probe = new Float64Array(dimension);
  const record = (x: Float64Array): number => {
    probe = x.slice();
    return 0;
  };
  const unit = Array.from(probe, () => Float64Array.of(PROBE));
  toUnitCube(wrap("f", record, dimension, 1), region).evaluate(unit, 1, [new Float64Array(1)]);
  return { integrand: callbackIntegrand(f, probe, argument), region };
}
