// A pseudo-random pilot that chooses the proposal for importance sampling: its shift by cross-entropy (Rubinstein,
// 1997), and its width by the variance that it would leave.
import { type Computation, Pacer } from "../numerics/computation";
import { blockSizeFor } from "../numerics/integrate/pacing";
import { zeros } from "../numerics/linalg/matrix";
import type { Block } from "../numerics/points/point-set";
import { RandomStream } from "../numerics/points/random-stream";
import { type NormalIntegrand, type Proposal, costOf, moveTo, proposalOf } from "./importance";

interface PilotPoint {
  readonly normals: Float64Array;
  /** Logarithms of the function's size, and of the weight that the point was drawn with. */
  readonly logSize: number;
  readonly logWeight: number;
}

/** The search goes on to the next width while too few points find the function. */
const SEARCH_WIDTHS = [8, 32, 128];
/** The pilot goes on until this many points carry the estimate, and never lets fewer set the shift. */
const ENOUGH_POINTS = 16;
const MOST_ROUNDS = 6;
const PILOT_STREAM = 0xfffffff0;

export interface Pilot {
  /** Points a round, and the most in all. */
  readonly points: number;
  readonly budget: number;
  readonly seed: number;
  /** The widths to pick from, rising. */
  readonly widths: readonly number[];
  /** How much point `i` matters, from the function's values there. */
  sizeAt(values: Block, i: number): number;
}

/** The points of one round at which the function is not 0. */
function* drawRound(f: NormalIntegrand, proposal: Proposal, pilot: Pilot, round: number): Computation<PilotPoint[]> {
  const random = new RandomStream(pilot.seed, PILOT_STREAM + round);
  const cost = 2 * costOf(f);
  const block = blockSizeFor(cost);
  const [normals, values, [logWeights]] = [f.dimension, f.outputs, 1].map((rows) => zeros(rows, block));
  const found: PilotPoint[] = [];
  const pacer = new Pacer();
  for (let done = 0; done < pilot.points; done += block) {
    const count = Math.min(block, pilot.points - done);
    for (const row of normals) for (let i = 0; i < count; i++) row[i] = random.normal();
    moveTo(proposal, normals, count, logWeights);
    f.evaluate(normals, count, values);
    for (let i = 0; i < count; i++) {
      const logSize = Math.log(pilot.sizeAt(values, i));
      if (!Number.isFinite(logSize + logWeights[i])) continue;
      found.push({ normals: proposal.means.map((_, j) => normals[j][i]), logSize, logWeight: logWeights[i] });
    }
    if (pacer.isDue(count * cost)) yield;
  }
  return found;
}

/** The weighted mean of the points, in the coordinates where it stands out from its noise. */
function centreOf(points: readonly PilotPoint[]): { means: Float64Array; isSettled: boolean } {
  const logs = points.map(({ logSize, logWeight }) => logSize + logWeight);
  const rising = Float64Array.from(logs).sort();
  const cap = rising[Math.max(0, rising.length - ENOUGH_POINTS)];
  const weights = logs.map((log) => Math.exp(Math.min(0, log - cap)));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const means = points[0].normals.map((_, j) => {
    let [mean, noise] = [0, 0];
    for (let i = 0; i < points.length; i++) mean += (weights[i] / total) * points[i].normals[j];
    for (let i = 0; i < points.length; i++) {
      noise += (weights[i] / total) ** 2 * Math.max(1, (points[i].normals[j] - mean) ** 2);
    }
    return mean * mean > 9 * noise ? mean : 0;
  });
  return { means, isSettled: points.length >= ENOUGH_POINTS && rising[rising.length - 1] - cap < 2 };
}

/** The logarithm of the second moment that a proposal would give, up to a constant. */
function logSecondMoment(points: readonly PilotPoint[], { means, deviations }: Proposal): number {
  const logs = points.map(({ normals, logSize, logWeight }) => {
    let log = 2 * logSize + logWeight;
    for (let j = 0; j < means.length; j++) {
      const standard = (normals[j] - means[j]) / deviations[j];
      log += 0.5 * (standard - normals[j]) * (standard + normals[j]);
    }
    return log;
  });
  const largest = Math.max(...logs);
  const scale = deviations.reduce((sum, deviation) => sum + Math.log(deviation), largest);
  return scale + Math.log(logs.reduce((sum, log) => sum + Math.exp(log - largest), 0));
}

const isShifted = (means?: Float64Array): boolean => means?.some((mean) => mean !== 0) ?? false;

function* bestProposal(
  f: NormalIntegrand,
  widths: readonly number[],
  points: readonly PilotPoint[],
  means?: Float64Array,
): Computation<Proposal> {
  let best = proposalOf(f, widths[0]);
  let least = Infinity;
  for (const shift of isShifted(means) ? [undefined, means] : [undefined]) {
    for (const width of points.length > 0 ? widths : []) {
      const proposal = proposalOf(f, width, shift);
      const moment = logSecondMoment(points, proposal);
      if (moment < least) [best, least] = [proposal, moment];
    }
    yield;
  }
  return best;
}

export interface Findings {
  readonly proposal: Proposal;
  readonly evaluations: number;
  /** The mean and the largest of the weighted sizes: 0 if the function was 0 everywhere. */
  readonly typical: number;
  readonly largest: number;
}

export function* runPilot(f: NormalIntegrand, pilot: Pilot): Computation<Findings> {
  const rounds = Math.min(MOST_ROUNDS, Math.floor(pilot.budget / pilot.points));
  const points: PilotPoint[] = [];
  let means: Float64Array | undefined;
  let round = 0;
  for (let search = 0; round < rounds && search < SEARCH_WIDTHS.length;) {
    const found = yield* drawRound(f, proposalOf(f, SEARCH_WIDTHS[search], means), pilot, round++);
    points.push(...found);
    const centre = found.length > 0 ? centreOf(found) : undefined;
    means = centre?.means ?? means;
    if (centre?.isSettled) break;
    if (found.length < ENOUGH_POINTS) search++;
    else if (isShifted(means)) search = 0;
  }
  const sizes = points.map(({ logSize, logWeight }) => Math.exp(logSize + logWeight));
  const evaluations = round * pilot.points;
  return {
    proposal: yield* bestProposal(f, pilot.widths, points, means),
    evaluations,
    typical: sizes.reduce((sum, size) => sum + size / evaluations, 0),
    largest: Math.max(0, ...sizes),
  };
}
