import { InputError } from "../numerics/input-error";
import type { Vector } from "../numerics/linalg/matrix";
import { type Rule, check, checkEach } from "../numerics/rules";

/** A value for each variable of a covariance matrix. One number stands for all. */
export function vectorOf(argument: string, given: Vector | number, size: number, rule: Rule): Vector {
  if (typeof given === "number") return new Float64Array(size).fill(check(argument, given, rule));
  if (given.length !== size)
    throw new InputError(argument, `has ${given.length} values, but cov has ${size} variables.`);
  checkEach(argument, given, rule);
  return given;
}
