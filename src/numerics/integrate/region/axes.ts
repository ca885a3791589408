// The change of variable for one axis of a region. Infinite ranges get algebraic maps, under which a tail like 1/x²
// stays bounded: u/(1 − u) from a finite end, and (u − ½)/(u(1 − u)) about a centre.
import { type Interval, WHOLE_LINE, hullOf, intervalScaled, intervalSum } from "../../interval";
import { BLOCK_SIZE, type Block } from "../../points/point-set";
import type { KnownIntegrand } from "../known-integrand";

/** A number, perhaps infinite, or for variable j (from 0) a function with one output of the j variables before it. */
export type Limit = number | KnownIntegrand;

/** Where on an axis the integrand's mass lies. */
export interface Focus {
  readonly centre: number;
  readonly scale: number;
}

export interface Axis {
  /** The derivative, if it is constant; `map` then leaves the weights alone. */
  readonly width?: number;
  /** Writes one coordinate of a block, and multiplies the weights by its derivative. */
  map(unit: Float64Array, count: number, x: Float64Array, weights: Float64Array): void;
  /** The coordinate and its derivative over part of the unit interval. */
  bounds(unit: Interval, earlier: readonly Interval[]): { x: Interval; weight: Interval };
}

/** Keeps the image of an end of the unit interval finite. */
const LEAST_GAP = 2 ** -53;

/** A finite range this many times wider than its mass is mapped as the whole line is. */
const NARROW = 30;

export function isInfinite(limit: Limit): limit is number {
  return limit === Infinity || limit === -Infinity;
}

function isBounded(limit: Limit): limit is number {
  return Number.isFinite(limit);
}

function valuesOf(limit: Limit, earlier: Block): (count: number) => Float64Array {
  const values = [new Float64Array(BLOCK_SIZE).fill(typeof limit === "number" ? limit : 0)];
  return (count) => {
    if (typeof limit !== "number") limit.evaluate(earlier, count, values);
    return values[0];
  };
}

function boundsOf(limit: Limit, earlier: readonly Interval[]): Interval {
  return typeof limit === "number" ? [limit, limit] : (limit.bounds?.(earlier)[0] ?? WHOLE_LINE);
}

export function fixedAxis(from: number, width: number): Axis {
  return {
    width,
    map(unit, count, x) {
      const [start, slope] = [from, width];
      for (let i = 0; i < count; i++) x[i] = start + slope * unit[i];
    },
    bounds: ([low, high]) => ({ x: hullOf(from + width * low, from + width * high), weight: [width, width] }),
  };
}

function variableAxis(lower: Limit, upper: Limit, earlier: Block): Axis {
  const [lows, highs] = [valuesOf(lower, earlier), valuesOf(upper, earlier)];
  return {
    map(unit, count, x, weights) {
      const [from, to] = [lows(count), highs(count)];
      for (let i = 0; i < count; i++) {
        x[i] = from[i] + (to[i] - from[i]) * unit[i];
        weights[i] *= to[i] - from[i];
      }
    },
    bounds(unit, before) {
      const [from, to] = [boundsOf(lower, before), boundsOf(upper, before)];
      const ends = unit.flatMap((u) => intervalSum(intervalScaled(from, 1 - u), intervalScaled(to, u)));
      return { x: hullOf(...ends), weight: intervalSum(to, intervalScaled(from, -1)) };
    },
  };
}

/** From `end` toward the sign of `scale`; with `side` −1 the unit interval runs the other way, from infinity. */
function halfLine(end: Limit, scale: number, side: 1 | -1, earlier: Block): Axis {
  const ends = valuesOf(end, earlier);
  return {
    map(unit, count, x, weights) {
      const start = ends(count);
      for (let i = 0; i < count; i++) {
        const near = side > 0 ? unit[i] : 1 - unit[i];
        const far = Math.max(side > 0 ? 1 - unit[i] : unit[i], LEAST_GAP);
        x[i] = start[i] + (scale * near) / far;
        weights[i] *= (side * scale) / (far * far);
      }
    },
    bounds(unit, before) {
      const far = unit.map((u) => (side > 0 ? 1 - u : u));
      return {
        x: intervalSum(boundsOf(end, before), hullOf(...far.map((v) => (scale * (1 - v)) / v))),
        weight: hullOf(...far.map((v) => (side * scale) / (v * v))),
      };
    },
  };
}

/** The share of the unit interval that the whole line's map sends below t ≤ 0. */
function shareBelow(t: number): number {
  return 1 / (1 - t + Math.hypot(1, t));
}

/** The whole line's map, cut at any finite end. The centre lies between the limits. */
function centredLine(from: number, to: number, { centre, scale }: Focus): Axis {
  const step = to > from ? scale / 2 : -scale / 2;
  const [before, after] = [from, to].map((end) => shareBelow(-Math.abs(end - centre) / scale));
  const span = 1 - before - after;
  const place = (u: number, v: number): number => centre + (step * (u - v)) / (u * v);
  const slope = (u: number, v: number): number => step * span * (1 / (u * u) + 1 / (v * v));
  return {
    map(unit, count, x, weights) {
      for (let i = 0; i < count; i++) {
        const u = Math.max(before + span * unit[i], LEAST_GAP);
        const v = Math.max(after + span * (1 - unit[i]), LEAST_GAP);
        x[i] = place(u, v);
        weights[i] *= slope(u, v);
      }
    },
    bounds([low, high]) {
      const flattest = Math.min(high, Math.max(low, (0.5 - before) / span));
      const over = (curve: typeof place): Interval =>
        hullOf(...[low, flattest, high].map((unit) => curve(before + span * unit, after + span * (1 - unit))));
      return { x: over(place), weight: over(slope) };
    },
  };
}

/** The lower limit is the image of 0. `earlier` is the block that holds the coordinates before this one. */
export function createAxis(from: Limit, to: Limit, earlier: Block, focus?: Focus): Axis {
  if (from === to) return fixedAxis(0, 0);
  if (focus && isBounded(from) && isBounded(to) && Math.abs(to - from) > NARROW * focus.scale)
    return centredLine(from, to, focus);
  if (isInfinite(from) && isInfinite(to)) return centredLine(from, to, focus ?? { centre: 0, scale: 1 });
  const [end, infinity, side] = isInfinite(to) ? ([from, to, 1] as const) : ([to, from, -1] as const);
  if (!isInfinite(infinity))
    return typeof from === "number" && typeof to === "number"
      ? fixedAxis(from, to - from)
      : variableAxis(from, to, earlier);
  if (!focus || typeof end !== "number") return halfLine(end, Math.sign(infinity), side, earlier);
  const distance = Math.abs(focus.centre - end);
  if (distance < 2 * focus.scale) return halfLine(end, Math.sign(infinity) * (distance + focus.scale), side, earlier);
  return side > 0 ? centredLine(end, infinity, focus) : centredLine(infinity, end, focus);
}
