// The mean of a function of normals: a pilot chooses where to sample, and replicated quasi-Monte Carlo does the rest.
import type { Computation } from "../numerics/computation";
import { type Accuracy, type Estimate, type Tolerance, allowedError } from "../numerics/estimate";
import { replicatedQmc } from "../numerics/integrate/qmc";
import type { Vector } from "../numerics/linalg/matrix";
import { norm } from "../numerics/linalg/vector";
import type { Block } from "../numerics/points/point-set";
import { DEFAULT_SEED, type SamplingOptions } from "../numerics/points/sampling";
import { type NormalIntegrand, weighted } from "./importance";
import { runPilot } from "./pilot";
import { GREEK_SLACK, type PricingOptions } from "./valuation";

export interface Expectation extends NormalIntegrand {
  /** Known amounts to add to the means. */
  readonly offsets: Vector;
  /** The first outputs are prices, and must meet the tolerance. The rest are Greeks. */
  readonly prices: number;
  /** The units in which the prices are compared with each other. */
  readonly scales: Vector;
  /**
   * For each Greek of a single price, a typical move in its input (squared for gamma). Sampling goes on until the Greek
   * times that move meets a looser tolerance. Without these, the Greeks come with whatever error they have.
   */
  readonly moves?: Vector;
  readonly continuous: boolean;
  /** Whether it has no kinks either. */
  readonly isSmooth: boolean;
  /** How large a price's integrand could be, should the pilot find it 0 everywhere. */
  reachIfFlat(): number;
}

const PILOT_SHARE = 1 / 4;
/**
 * Quasi-random points gain most when a smooth integrand dies away before the edge of the cube. With kinks they gain
 * more from staying near the centre, and a rare event takes more points to find.
 */
const SMOOTH_PILOT = { points: 256, widths: [3, 8, 24] };
const ROUGH_PILOT = { points: 1024, widths: [0.5, 3, 8, 24] };

/** How many deviations from the centre the first output has its mass. */
export function* remoteness(f: NormalIntegrand, options: PricingOptions): Computation<number> {
  const { seed = DEFAULT_SEED, maxEvaluations = Infinity } = options;
  const sizeAt = (values: Block, i: number): number => Math.abs(values[0][i]);
  const { proposal } = yield* runPilot(f, { ...ROUGH_PILOT, budget: PILOT_SHARE * maxEvaluations, seed, sizeAt });
  return norm(proposal.means);
}

export function* expectedValues(
  f: Expectation,
  accuracy: Accuracy,
  sampling: SamplingOptions,
): Computation<Estimate[]> {
  const sizeAt = (values: Block, i: number): number => {
    let size = 0;
    for (let k = 0; k < f.prices; k++) size = Math.max(size, Math.abs(values[k][i]) / f.scales[k]);
    return size;
  };
  const { proposal, evaluations, typical, largest } = yield* runPilot(f, {
    ...(f.isSmooth ? SMOOTH_PILOT : ROUGH_PILOT),
    budget: PILOT_SHARE * accuracy.maxEvaluations,
    seed: sampling.seed ?? DEFAULT_SEED,
    sizeAt,
  });
  const reachOf = (k: number): number => (largest === 0 ? f.reachIfFlat() : f.prices === 1 ? largest * f.scales[k] : 0);
  const priceError = allowedError(Math.abs(f.offsets[0]) + typical * f.scales[0], accuracy);
  const toleranceOf = (k: number): Tolerance => {
    if (k < f.prices) return accuracy;
    const move = f.moves?.[k - f.prices];
    return { absTol: move ? (GREEK_SLACK * priceError) / move : Infinity, relTol: GREEK_SLACK * accuracy.relTol };
  };
  const estimates = yield* replicatedQmc(
    { ...weighted(f, proposal, f.offsets), continuous: f.continuous },
    {
      ...sampling,
      ...accuracy,
      maxEvaluations: accuracy.maxEvaluations - evaluations,
    },
    {
      toleranceOf,
      reach: Array.from(f.offsets, (_, k) => (k < f.prices ? reachOf(k) : 0)),
    },
  );
  return estimates.map((estimate) => ({ ...estimate, evaluations: estimate.evaluations + evaluations }));
}
