import { InputError } from "../numerics/input-error";
import type { Integrand } from "../numerics/integrate/integrand";
import { callbackIntegrand } from "./callback";

/** A function of one variable. */
export type ScalarFunction = (x: number) => number;

export function scalarIntegrand(f: ScalarFunction, probe: number): Integrand {
  if (typeof f !== "function") throw new InputError("f", "must be a function of a number, such as (x) => x * x.");
  const integrand = callbackIntegrand((x) => f(x[0]), [probe]);
  if (integrand.returnsArray) throw new InputError("f", "must return one number, not an array.");
  return integrand;
}
