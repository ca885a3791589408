// Changes of variable that keep an integral over the unit cube and make its integrand periodic, as lattices prefer.
import { zeros } from "../linalg/matrix";
import { BLOCK_SIZE } from "../points/point-set";
import type { KnownIntegrand } from "./known-integrand";
import { applyWeights } from "./region";

export const PERIODIZATIONS = ["none", "tent", "cubic"] as const;
export type Periodization = (typeof PERIODIZATIONS)[number];

const BELOW_ONE = 1 - 2 ** -53;

export function isLattice(generator: unknown): boolean {
  return generator === "lattice" || generator === "korobov" || generator === "richtmyer";
}

/** `x` may be `unit` itself. */
export function tent(unit: Float64Array, count: number, x: Float64Array): void {
  for (let i = 0; i < count; i++) x[i] = BELOW_ONE - (1 - 2 ** -52) * Math.abs(2 * unit[i] - 1);
}

/** 3u² − 2u³, as in NAG's D01GD. Its weight has variance 1.2ᵈ − 1, so it suits few variables. */
function cubic(unit: Float64Array, count: number, x: Float64Array, weights: Float64Array): void {
  for (let i = 0; i < count; i++) {
    const u = unit[i];
    x[i] = Math.min(BELOW_ONE, u * u * (3 - 2 * u));
    weights[i] *= 6 * u * (1 - u);
  }
}

/** 10u³ − 15u⁴ + 6u⁵, which is flat enough at the faces to smooth a singularity there. */
function quintic(unit: Float64Array, count: number, x: Float64Array, weights: Float64Array): void {
  for (let i = 0; i < count; i++) {
    const u = unit[i];
    x[i] = Math.min(BELOW_ONE, u * u * u * (10 - u * (15 - 6 * u)));
    weights[i] *= 30 * (u * (1 - u)) ** 2;
  }
}

const MAPS = { tent, cubic, quintic };

export function periodized(integrand: KnownIntegrand, periodization: Periodization | "quintic"): KnownIntegrand {
  if (periodization === "none") return integrand;
  const { dimension, outputs, cost, continuous } = integrand;
  const map = MAPS[periodization];
  const points = zeros(dimension, BLOCK_SIZE);
  const weights = new Float64Array(BLOCK_SIZE);
  return {
    dimension,
    outputs,
    continuous,
    cost: cost + 2 * dimension,
    evaluate(unit, count, values) {
      weights.fill(1, 0, count);
      for (let j = 0; j < dimension; j++) map(unit[j], count, points[j], weights);
      integrand.evaluate(points, count, values);
      if (map !== tent) applyWeights(values, outputs, weights, points, count);
    },
  };
}
