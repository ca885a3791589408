// Genz's (1992) truncated expectation: separation of variables with the last variable drawn too, and each point's
// weight multiplied by f there. Botev's tilt keeps the weights bounded however far out the box is.
import type { Computation } from "../computation";
import type { KnownIntegrand } from "../integrate/known-integrand";
import { applyWeights } from "../integrate/region";
import { dot, zeros } from "../linalg/matrix";
import { BLOCK_SIZE } from "../points/point-set";
import { orderedCholesky } from "../probability/ordered-cholesky";
import type { Box } from "../probability/problem";
import { stageLimits } from "../probability/separation";
import { type Proposal, termCount, toProposal } from "../probability/sov/proposal";
import { minimaxTilt, scaleOnly } from "../probability/sov/tilt";
import { truncatedQuantile } from "../probability/truncated-normal";
import { logNormalInterval } from "../special/normal";
import { type NormalProblem, limitedCount } from "./problem";

export function* proposalFor(box: Box): Computation<Proposal> {
  const separation = yield* orderedCholesky(box);
  const tilt = limitedCount(box) > 1 ? yield* minimaxTilt(separation, Infinity, 1) : undefined;
  return toProposal(separation, tilt ?? scaleOnly(separation, 1), Infinity);
}

/** Limits just inside the box's, so that rounding never takes f, say LN(x1), to a face or past it. */
function innerLimits({ covariance: { deviations }, mean, lower, upper }: NormalProblem): Float64Array[] {
  const inward = (limit: number, i: number): number =>
    Number.isFinite(limit)
      ? Math.min(upper[i] / 2 - lower[i] / 2, Number.EPSILON * (Math.abs(limit) + deviations[i]))
      : 0;
  return [
    deviations.map((deviation, i) => (deviation > 0 ? lower[i] + inward(lower[i], i) : mean[i])),
    deviations.map((deviation, i) => (deviation > 0 ? upper[i] - inward(upper[i], i) : mean[i])),
  ];
}

/**
 * Its mean over the unit cube is the expectation over exp(proposal.logScale).
 * If `conditional`, the weight itself is a last output.
 */
export function truncatedIntegrand(problem: NormalProblem, proposal: Proposal): KnownIntegrand {
  const { f, mean, covariance, conditional } = problem;
  const { stages, shifts, typicalLogMasses } = proposal;
  const [lowest, highest] = innerLimits(problem);
  const x = zeros(f.dimension, BLOCK_SIZE);
  const weights = new Float64Array(BLOCK_SIZE);
  const draws = new Float64Array(stages.length);
  const limits = new Float64Array(2);

  /** Draws stage k of point i, and gives its part of the log weight. */
  function draw(k: number, i: number, u: number): number {
    stageLimits(stages[k], draws, 1, limits);
    const logMass = logNormalInterval(limits[0], limits[1]);
    draws[k] = logMass > -Infinity ? truncatedQuantile(limits[0], limits[1], logMass, u) : 0;
    for (const { variable: j, pivot, coefficients, offset } of stages[k].constraints) {
      const value = mean[j] + covariance.deviations[j] * pivot * (offset + dot(coefficients, draws) + draws[k]);
      x[j][i] = Math.max(lowest[j], Math.min(highest[j], value));
    }
    return logMass - typicalLogMasses[k] - (k < shifts.length ? shifts[k] * draws[k] : 0);
  }

  return {
    dimension: stages.length,
    outputs: f.outputs + Number(conditional),
    continuous: f.continuous,
    piecewise: f.piecewise,
    cost: f.cost + 120 * f.dimension + 2 * termCount(proposal),
    evaluate(points, count, values) {
      for (let i = 0; i < count; i++) {
        let logWeight = proposal.exponentOffset;
        for (let k = 0; k < stages.length; k++) logWeight += draw(k, i, points[stages[k].coordinate][i]);
        weights[i] = Math.exp(logWeight);
      }
      f.evaluate(x, count, values);
      if (conditional) values[f.outputs].fill(1, 0, count);
      applyWeights(values, values.length, weights, x, count);
    },
  };
}
