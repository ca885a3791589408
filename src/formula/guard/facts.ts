// What a survey knows of one step, and how each operation passes size and roughness on to the next.
import { type Interval, WHOLE_LINE, intervalAbs } from "../../numerics/interval";
import { constantBounds } from "../intervals";
import type { Operation } from "../operations";
import type { Step } from "../program";
import { type Feature, widthOf } from "./features";

/** Beside an integrable pole, the mean is taken to be at most this many times the least value. */
const POLE_FACTOR = 40;
/** A bound on a slope, as a multiple of the mean slope, for an operation with no feature. */
const SLOPE_FACTOR = 8;

export class Facts {
  range: Interval = WHOLE_LINE;
  /** A bound on the absolute value, or beside a pole a guess at its mean. */
  size = 0;
  rough = 0;
  /** The step whose feature causes most of `rough`. */
  culprit = -1;
  feature: Feature = undefined;
  steepness = 0;
  clearance: Interval | undefined = undefined;
  singular = false;
  /** Known to have no value in the box. */
  invalid = false;
}

export function firstFacts(step: Step): Facts {
  const facts = new Facts();
  if (step.operation !== "constant") return facts;
  facts.invalid = Number.isNaN(step.value);
  facts.range = facts.invalid ? [0, 0] : constantBounds(step);
  facts.size = magnitude(facts.range);
  return facts;
}

export const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);
export const magnitude = ([low, high]: Interval): number => Math.max(-low, high);

/** A comparison or a step that only touches its threshold has one value almost everywhere. */
export function flatRange(operation: Operation, a: Interval, b: Interval): Interval | undefined {
  if (operation === "less") return a[0] < b[1] ? [1, 1] : [0, 0];
  if (operation === "floor") return [Math.floor(a[0]), Math.floor(a[0])];
  return operation === "sign" ? [Math.sign(a[0] + a[1]), Math.sign(a[0] + a[1])] : undefined;
}

/** How much of one argument's roughness reaches the result. */
export function carried(operation: Operation, result: Facts, from: Facts, other: Facts, isFirst: boolean): number {
  if (from.rough === 0) return 0;
  switch (operation) {
    case "add":
    case "subtract":
    case "abs":
      return from.rough;
    case "min":
      return from.range[0] < other.range[1] ? from.rough : 0;
    case "max":
      return from.range[1] > other.range[0] ? from.rough : 0;
    case "multiply":
      return times(from.rough, other.size);
    case "divide":
      return times(from.rough, isFirst ? inverseSize(other) : times(result.size, inverseSize(from)));
    case "exp":
      return times(from.rough, result.size);
    case "less":
    case "equal":
    case "sign":
    case "floor":
      return Infinity;
    default:
      return times(SLOPE_FACTOR * spanOf(result), from.rough / spanOf(from) || 1);
  }
}

function inverseSize({ range }: Facts): number {
  const [least, most] = intervalAbs(range);
  return least > 0 ? 1 / least : POLE_FACTOR / most;
}

export function spanOf({ range, size }: Facts): number {
  return Math.min(widthOf(range), 2 * size);
}

export function sizeBesidePole(operation: Operation, result: Facts, a: Facts, b: Facts): number {
  if (operation === "multiply") return times(a.size, b.size);
  if (operation === "divide") return times(a.size, inverseSize(b));
  if (["add", "subtract", "min", "max"].includes(operation)) return a.size + b.size;
  if (operation === "abs") return a.size;
  return POLE_FACTOR * (intervalAbs(result.range)[0] + Number(operation !== "power" && operation !== "sqrt") || 1);
}

/** What a kink can be off by: the distance to the nearer of its two smooth branches. */
export function kinkDepth(operation: Operation, [aLow, aHigh]: Interval, [bLow, bHigh]: Interval): number {
  if (operation === "abs") return 2 * Math.min(-aLow, aHigh);
  return operation === "min" || operation === "max" ? Math.min(aHigh - bLow, bHigh - aLow) : Infinity;
}
