// What may be known of an integrand beyond its values, and how a value that is not finite is reported.
import { InputError } from "../input-error";
import type { Interval } from "../interval";
import type { Block } from "../points/point-set";
import type { Integrand } from "./integrand";

/** A formula can say these things about itself. A method assumes the worst of whatever is left out. */
export interface KnownIntegrand extends Integrand {
  /** True if no output can jump. */
  readonly continuous?: boolean;
  /** True if an output has a kink or jump, behind which a rare event may lie. It is then searched for one. */
  readonly piecewise?: boolean;
  /** Bounds on each output over a box. They may be far too wide, or infinite. */
  readonly bounds?: (box: readonly Interval[]) => Interval[];
  /** ln of the largest |output| at a point, also where the values underflow. It is slow. */
  readonly logSize?: (point: readonly number[]) => number;
}

const MOST_COORDINATES_SHOWN = 6;

export function pointAt(points: Block, index: number, dimension: number): number[] {
  return Array.from({ length: dimension }, (_, j) => points[j][index]);
}

/** What one call of `bounds` costs, in evaluations. */
export const BOUNDS_COST = 30;

export function numberInMessage(value: number): string {
  return String(Number(value.toPrecision(6)));
}

export function describePoint(point: readonly number[], name = "x"): string {
  const shown = point.slice(0, MOST_COORDINATES_SHOWN).map(numberInMessage).join(", ");
  if (point.length <= 1) return `${name} = ${shown || "any value"}`;
  return `${name} = (${shown}${point.length > MOST_COORDINATES_SHOWN ? ", …" : ""})`;
}

export function notFinite(argument: string, point: string, cause?: string): InputError {
  const why = cause ? `, where it takes ${cause}` : "";
  return new InputError(
    argument,
    `is not a finite number at ${point}${why}. Keep the variables away from there, or guard that part with IF.`,
  );
}
