import { InputError } from "../numerics/input-error";
import type { Vector } from "../numerics/linalg/matrix";
import { type Rule, check, checkEach } from "../numerics/rules";

/** A value for each of the `size` variables that the argument `sizedBy` has. One number stands for all. */
export function vectorOf(argument: string, given: Vector | number, size: number, rule: Rule, sizedBy = "cov"): Vector {
  if (typeof given !== "object" || given === null) return new Float64Array(size).fill(check(argument, given, rule));
  if (given.length !== size)
    throw new InputError(
      argument,
      `has ${given.length} values, but ${sizedBy} has ${size} variables. Make them match.`,
    );
  checkEach(argument, given, rule);
  return given;
}
