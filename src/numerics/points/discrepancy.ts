// Squared L2 discrepancies: Warnock's formula for the star, and Hickernell's for the centered and the wrap-around.
// Each is cᵈ − (2/n)·Σᵢ Πⱼ g(xᵢⱼ) + (1/n²)·Σᵢₖ Πⱼ K(xᵢⱼ, xₖⱼ), so its absolute error is about 1e-16·cᵈ.
import { type Computation, Pacer } from "../computation";
import { InputError } from "../input-error";
import { type Rule, withCommas } from "../rules";
import { POINT_DIMENSION } from "./create";
import type { Block } from "./point-set";

export const DISCREPANCY_KINDS = ["centered", "wrap", "star"] as const;
export type DiscrepancyKind = (typeof DISCREPANCY_KINDS)[number];

export const UNIT_INTERVAL: Rule = { wanted: "a coordinate from 0 to 1", holds: (x) => x >= 0 && x <= 1 };

/** Points squared, times variables: about ten seconds of work. */
const MOST_WORK = 1e10;

interface Kernel {
  /** K integrated over both arguments, and over one. */
  readonly whole: number;
  single(x: number): number;
  /** Multiplies the first `count` products by K(x, others[k]). Each kernel has its own loop, to be compiled whole. */
  multiply(products: Float64Array, x: number, others: Float64Array, count: number): void;
}

const KERNELS: Readonly<Record<DiscrepancyKind, Kernel>> = {
  centered: {
    whole: 13 / 12,
    single: (x) => 1 + (Math.abs(x - 0.5) - (x - 0.5) ** 2) / 2,
    multiply(products, x, others, count) {
      const own = 1 + Math.abs(x - 0.5) / 2;
      for (let k = 0; k < count; k++) products[k] *= own + 0.5 * (Math.abs(others[k] - 0.5) - Math.abs(others[k] - x));
    },
  },
  wrap: {
    whole: 4 / 3,
    single: () => 4 / 3,
    multiply(products, x, others, count) {
      for (let k = 0; k < count; k++) {
        const gap = Math.abs(others[k] - x);
        products[k] *= 1.5 - gap * (1 - gap);
      }
    },
  },
  star: {
    whole: 1 / 3,
    single: (x) => (1 - x * x) / 2,
    multiply(products, x, others, count) {
      for (let k = 0; k < count; k++) products[k] *= 1 - Math.max(x, others[k]);
    },
  },
};

export function checkDiscrepancySize(count: number, dimension: number): void {
  if (!POINT_DIMENSION.holds(dimension))
    throw new InputError("points", `has ${withCommas(dimension)} columns. That must be ${POINT_DIMENSION.wanted}.`);
  const most = Math.floor(Math.sqrt(MOST_WORK / dimension));
  if (count > most)
    throw new InputError(
      "points",
      `has ${withCommas(count)} rows; with this many columns the limit is ${withCommas(most)}. Use fewer.`,
    );
}

export function* squaredDiscrepancy(points: Block, kind: DiscrepancyKind): Computation<number> {
  const kernel = KERNELS[kind];
  const count = points[0].length;
  const whole = points.reduce((product) => product * kernel.whole, 1);
  const products = new Float64Array(count);
  const pacer = new Pacer();
  let total = 0;
  for (let i = 0; i < count; i++) {
    products.fill(1, 0, i + 1);
    let single = 1;
    for (const values of points) {
      kernel.multiply(products, values[i], values, i + 1);
      single *= kernel.single(values[i]);
    }
    // Taking the mean from each term keeps the sums, and so their rounding, small.
    let pairs = (products[i] - whole) / 2;
    for (let k = 0; k < i; k++) pairs += products[k] - whole;
    total += pairs / count - (single - whole);
    if (pacer.isDue((i + 20) * (2 * points.length + 2))) yield;
  }
  if (!Number.isFinite(total))
    throw new InputError("points", `has so many columns that the ${kind} discrepancy is too large to hold. Use fewer.`);
  return Math.max(0, (2 * total) / count);
}
