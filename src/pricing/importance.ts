// Importance sampling for a function of independent normals. Points are drawn from a normal that is shifted towards
// where the function matters and widened along its influential coordinates. That finds rare events, and it bounds a
// lognormal payoff, so that the replicates scatter symmetrically and their error bound holds.
import type { Integrand } from "../numerics/integrate/integrand";
import { type Vector, zeros } from "../numerics/linalg/matrix";
import { BLOCK_SIZE, type Block } from "../numerics/points/point-set";
import { normalQuantile } from "../numerics/special/normal-quantile";

export interface NormalIntegrand extends Integrand {
  /** How much each coordinate matters, on any scale. */
  readonly influence: Vector;
}

/** The means and standard deviations of the leading coordinates. The others are standard. */
export interface Proposal {
  readonly means: Float64Array;
  readonly deviations: Float64Array;
}

const ADAPTED_COORDINATES = 64;
/** A point this unlikely is worth nothing, and could overflow. */
const LEAST_LOG_WEIGHT = -650;

/** A width is a variance to add, shared among the coordinates by their influence. */
export function proposalOf({ influence }: NormalIntegrand, width: number, means?: Float64Array): Proposal {
  const shares = Float64Array.from(influence);
  const total = shares.reduce((sum, share) => sum + share, 0) || 1;
  const deviations = shares.slice(0, ADAPTED_COORDINATES).map((share) => Math.sqrt(1 + (width * share) / total));
  return { means: means ?? new Float64Array(deviations.length), deviations };
}

/** Moves standard normals to the proposal, and gives the logarithm of each point's weight. */
export function moveTo({ means, deviations }: Proposal, normals: Block, count: number, logWeights: Float64Array): void {
  logWeights.fill(deviations.reduce((sum, deviation) => sum + Math.log(deviation), 0));
  for (let j = 0; j < means.length; j++) {
    const [row, mean, deviation] = [normals[j], means[j], deviations[j]];
    for (let i = 0; i < count; i++) {
      const moved = mean + deviation * row[i];
      logWeights[i] += 0.5 * (row[i] - moved) * (row[i] + moved);
      row[i] = moved;
    }
  }
  for (let i = 0; i < count; i++) {
    if (logWeights[i] > LEAST_LOG_WEIGHT) continue;
    logWeights[i] = -Infinity;
    for (const row of normals) row[i] = 0;
  }
}

/** Rough nanoseconds a point, making its normals included. */
export function costOf({ cost, dimension }: NormalIntegrand): number {
  return cost + 15 * dimension + 20;
}

/** The integrand on the unit cube whose integral is the mean of `f` plus `offsets`. */
export function weighted(f: NormalIntegrand, proposal: Proposal, offsets: Vector): Integrand {
  const normals = zeros(f.dimension, BLOCK_SIZE);
  const weights = new Float64Array(BLOCK_SIZE);
  return {
    dimension: f.dimension,
    outputs: f.outputs,
    cost: costOf(f),
    evaluate(points, count, values) {
      for (let j = 0; j < f.dimension; j++) {
        const [row, uniforms] = [normals[j], points[j]];
        for (let i = 0; i < count; i++) row[i] = normalQuantile(uniforms[i]);
      }
      moveTo(proposal, normals, count, weights);
      f.evaluate(normals, count, values);
      for (let i = 0; i < count; i++) weights[i] = Math.exp(weights[i]);
      for (let k = 0; k < f.outputs; k++) {
        const [row, offset] = [values[k], offsets[k]];
        for (let i = 0; i < count; i++) row[i] = offset + weights[i] * row[i];
      }
    },
  };
}
