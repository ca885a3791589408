// Sums proposals' weights over a replicate's points, by the fastest means that is accurate enough.
// Each proposal has its own randomization of the points, so that their errors partly cancel.
import { type Computation, Pacer } from "../../computation";
import { tent } from "../../integrate/periodize";
import type { ReplicatedRule } from "../../integrate/replicates";
import { BIAS_SHARE } from "../../kernels/shared/sampling-rules";
import { zeros } from "../../linalg/matrix";
import { pointFamily } from "../../points/create";
import type { Block, PointFamily } from "../../points/point-set";
import { DEFAULT_SEED, RANDOMIZATIONS_OF, type SamplingOptions } from "../../points/sampling";
import { weightIntegrand } from "./log-weights";
import type { Proposal } from "./proposal";
import { DOUBLE, SINGLE, SimdWeights, suits } from "./simd-weights";

/** Its outputs are the weights, each times its proposal's factor, and their squares. */
type Summer = Pick<ReplicatedRule, "cost" | "sum">;

export interface WeightSums extends Summer {
  readonly family: Pick<PointFamily, "extensible" | "sizeAt">;
  /** The relative error that the arithmetic may add, which no scatter would show. */
  readonly bias: number;
}

type PointWeights = Pick<SimdWeights, "blockSize" | "costs" | "addPoints">;

interface Job {
  readonly proposals: readonly Proposal[];
  readonly family: PointFamily;
}

type Task = Readonly<Record<"replicate" | "from" | "to", number>>;

const LOG_FORM_ROUNDING = 4e-16;
const NANOSECONDS_A_RUN = 1e6;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Weights are in units of exp(logUnit). `tolerance` is the relative error allowed. */
export function* weightSums(
  proposals: readonly Proposal[],
  logUnit: number,
  tolerance: number,
  sampling: SamplingOptions,
): Computation<WeightSums> {
  const { randomize, seed = DEFAULT_SEED } = sampling;
  const generator =
    sampling.generator ?? (!randomize || RANDOMIZATIONS_OF.lattice.includes(randomize) ? "lattice" : undefined);
  const dimension = Math.max(...proposals.map((proposal) => proposal.dimension));
  const family = yield* pointFamily({ generator, randomize, seed, dimension });
  const factors = proposals.map(({ logScale }) => Math.exp(logScale - logUnit));
  const meanOf = (key: "sensitivity" | "cancellation"): number =>
    total(proposals.map((proposal, i) => proposal[key] * factors[i])) / total(factors);
  const inLogarithms = meanOf("sensitivity");
  const inKernel = inLogarithms + meanOf("cancellation");
  const precision = [SINGLE, DOUBLE].find(
    (each) =>
      each.rounding * inKernel <= BIAS_SHARE * tolerance && proposals.every((proposal) => suits(proposal, each)),
  );
  const rounding = precision ? precision.rounding * inKernel : LOG_FORM_ROUNDING * inLogarithms;
  const bias = rounding + Number.EPSILON * Math.abs(proposals[0].logScale);
  const simd = precision && new SimdWeights(proposals, factors, precision);
  const { cost, sum } =
    simd && generator === "lattice"
      ? latticeSummer(total(simd.costs), simd.blockSize, (replicate, from, to, totals) =>
          simd.addLattice(seed, replicate * proposals.length, from, to, totals),
        )
      : pointSums({ proposals, family }, simd ?? logFormWeights(proposals, logUnit));
  return { family, bias, cost, sum };
}

function logFormWeights(proposals: readonly Proposal[], logUnit: number): PointWeights {
  const integrands = proposals.map((proposal) => weightIntegrand(proposal, logUnit));
  const weights = zeros(1, 32);
  return {
    blockSize: weights[0].length,
    costs: integrands.map(({ cost }) => cost),
    addPoints(index, points, count, totals) {
      integrands[index].evaluate(points, count, weights);
      for (let i = 0; i < count; i++) {
        totals[0] += weights[0][i];
        totals[1] += weights[0][i] ** 2;
      }
    },
  };
}

/** `block` is filled and used between two pauses, so every task can share it. */
function* sumOverPoints(
  { proposals, family }: Job,
  weights: PointWeights,
  block: Block,
  { replicate, from, to }: Task,
): Computation<Float64Array> {
  const blockSize = block[0].length;
  const totals = new Float64Array(2);
  const pacer = new Pacer();
  for (const [index, { dimension, narrowing, drawn }] of proposals.entries()) {
    const points = yield* family.replicate(replicate * proposals.length + index, to);
    // Shifted points want a periodic integrand, and the tent map makes it one.
    const folded = family.randomize === "shift" ? block.slice(0, narrowing > 0 ? dimension - drawn : dimension) : [];
    for (let start = from; start < to; start += blockSize) {
      const count = Math.min(blockSize, to - start);
      points.fill(start, count, block);
      for (const column of folded) tent(column, count, column);
      weights.addPoints(index, block, count, totals);
      if (pacer.isDue(count * (weights.costs[index] + family.cost))) yield;
    }
  }
  return totals;
}

function pointSums(job: Job, weights: PointWeights): Summer {
  const { family, proposals } = job;
  const block = zeros(family.dimension, family.cost > 30_000 ? 32 : weights.blockSize);
  return {
    cost: total(weights.costs) + proposals.length * family.cost,
    sum: (replicate, from, to) => sumOverPoints(job, weights, block, { replicate, from, to }),
  };
}

type LatticeAdder = (replicate: number, from: number, to: number, totals: Float64Array) => void;

function* sumInRuns(
  add: LatticeAdder,
  run: number,
  isSlow: boolean,
  replicate: number,
  from: number,
  to: number,
): Computation<Float64Array> {
  const totals = new Float64Array(2);
  for (let start = from; start < to; start += run) {
    if (start > from || isSlow) yield;
    add(replicate, start, Math.min(to, start + run), totals);
  }
  return totals;
}

/** Sums over the lattice, whose points the kernel makes for itself. */
export function latticeSummer(cost: number, blockSize: number, add: LatticeAdder): Summer {
  const blocks = NANOSECONDS_A_RUN / cost / blockSize;
  return {
    cost,
    sum: (replicate, from, to) => sumInRuns(add, blockSize * Math.ceil(blocks), blocks < 1, replicate, from, to),
  };
}
