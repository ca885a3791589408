// A weighted sum of lognormal prices over assets and dates, seen along its leading factor: the direction in which the
// sum moves most (Curran, 1994; Choi, 2018). Given the other factors, term k is amountₖ·exp(slopeₖ·z − slopeₖ²/2).
import { type Computation, Pacer } from "../numerics/computation";
import { type Vector, dot, zeros } from "../numerics/linalg/matrix";
import { addMultiple, norm } from "../numerics/linalg/vector";
import { BLOCK_SIZE, type Block } from "../numerics/points/point-set";
import { futureTimes } from "./dates";
import type { MultiMarket } from "./market";
import { type Paths, brownianPaths } from "./paths";

/** Σ assetWeightsᵢ · dateWeightsⱼ · Sᵢ(timesⱼ), paid at `time`. The times rise, and the first may be 0. */
export interface WeightedSum extends MultiMarket {
  readonly assetWeights: Vector;
  readonly times: readonly number[];
  readonly dateWeights: Vector;
  readonly time: number;
}

/** Term `asset × dates + date`. */
export interface FactoredSum {
  /** Present values, which are also the means of the amounts. */
  readonly means: Float64Array;
  readonly slopes: Float64Array;
  /** Of each of the other factors. */
  readonly influence: Float64Array;
  readonly cost: number;
  /** The amounts given the other factors, one row a term. The block is reused by the next call. */
  amountsAt(normals: Block, count: number): Block;
}

/** A gradient this small beside the terms' own movements cannot lead, and the first principal component does. */
const FLAT_GRADIENT = 0.03;
/** An asset that moves the sum by less than this share is held still, before squares of its movement underflow. */
const MOTIONLESS = 1e-100;

/** Passes each coordinate's effect on every row to `visit`. */
function* eachColumn(paths: Paths, visit: (coordinate: number, rows: Block, i: number) => void): Computation<void> {
  const width = 32;
  const units = zeros(paths.dimension, width);
  const pacer = new Pacer();
  for (let start = 0; start < paths.dimension; start += width) {
    const count = Math.min(width, paths.dimension - start);
    for (let i = 0; i < count; i++) units[start + i][i] = 1;
    const rows = paths.build(units, count);
    for (let i = 0; i < count; i++) {
      visit(start + i, rows, i);
      units[start + i][i] = 0;
    }
    if (pacer.isDue(2 * count * paths.cost)) yield;
  }
}

/** The same paths with the normals reflected so that the first lies along `direction`, and the rest move little. */
function reflected(paths: Paths, direction: Float64Array): Paths {
  const length = norm(direction);
  const mirror = direction.map((x, j) => x + (j > 0 ? 0 : x < 0 ? -length : length));
  const scale = -2 / dot(mirror, mirror);
  const [shares, ...images] = zeros(paths.dimension + 1, BLOCK_SIZE);
  return {
    ...paths,
    build(normals, count) {
      shares.fill(0);
      mirror.forEach((x, j) => addMultiple(shares, scale * x, normals[j], count));
      images.forEach((image, j) => {
        for (let i = 0; i < count; i++) image[i] = normals[j][i] + mirror[j] * shares[i];
      });
      return paths.build(images, count);
    },
  };
}

function presentValues({ spots, rate, yields, times, time, assetWeights, dateWeights }: WeightedSum): Float64Array {
  return new Float64Array(spots.length * times.length).map((_, term) => {
    const [asset, date] = [Math.floor(term / times.length), term % times.length];
    const growth = Math.exp((rate - yields[asset]) * times[date] - rate * time);
    return assetWeights[asset] * dateWeights[date] * spots[asset] * growth;
  });
}

/** The paths turned so that the first normal moves Σ exposures·rows most. `movement` is the most that it could. */
function* alongGradient(paths: Paths, exposures: Float64Array, movement: number): Computation<Paths> {
  const gradient = new Float64Array(paths.dimension);
  yield* eachColumn(paths, (coordinate, rows, i) => {
    for (let row = 0; row < rows.length; row++) gradient[coordinate] += exposures[row] * rows[row][i];
  });
  return norm(gradient) > FLAT_GRADIENT * movement ? reflected(paths, gradient) : paths;
}

export function* factorSum(sum: WeightedSum): Computation<FactoredSum> {
  const { vols, times } = sum;
  const [assets, dates] = [vols.length, times.length];
  const future = futureTimes(times);
  const means = presentValues(sum);
  const largest = means.reduce((most, mean) => Math.max(most, Math.abs(mean)), 0) || 1;
  const sizes = Array.from(vols, (vol, asset) => {
    const size = (vol * Math.abs(means[(asset + 1) * dates - 1])) / largest;
    return size * Math.sqrt(times[dates - 1]) > MOTIONLESS ? size : 0;
  });
  const plain = yield* brownianPaths(sum.correlation, sizes, future, "bridge");

  // Row r of the paths moves term termOf[r].
  const termOf = Int32Array.from({ length: assets * future.length }, (_, row) => {
    return row + (Math.floor(row / future.length) + 1) * (dates - future.length);
  });
  const volOf = Float64Array.from(termOf, (term) => vols[Math.floor(term / dates)]);
  const exposures = volOf.map((vol, row) => (vol * means[termOf[row]]) / largest);
  const movement = exposures.reduce((total, x, row) => total + Math.abs(x) * Math.sqrt(times[termOf[row] % dates]), 0);
  const paths = yield* alongGradient(plain, exposures, movement);

  const [slopes, residualVariances] = zeros(2, means.length);
  const influence = new Float64Array(paths.dimension);
  yield* eachColumn(paths, (coordinate, rows, i) => {
    for (let row = 0; row < rows.length; row++) {
      const loading = volOf[row] * rows[row][i];
      if (coordinate === 0) slopes[termOf[row]] = loading;
      else residualVariances[termOf[row]] += loading * loading;
      influence[coordinate] += Math.abs(means[termOf[row]]) * loading * loading;
    }
  });

  // The factor's sign is free, so let the sum rise with it.
  if (dot(means, slopes) < 0) slopes.forEach((slope, term) => (slopes[term] = -slope));

  const amounts = Array.from(means, (mean) => new Float64Array(BLOCK_SIZE).fill(mean));
  const still = new Float64Array(BLOCK_SIZE);
  return {
    means,
    slopes,
    influence: influence.slice(1),
    cost: paths.cost + 20 * means.length,
    amountsAt(normals, count) {
      paths.build([still, ...normals], count).forEach((motion, row) => {
        const [term, vol] = [termOf[row], volOf[row]];
        const [amount, mean, drift] = [amounts[term], means[term], residualVariances[term] / 2];
        for (let i = 0; i < count; i++) amount[i] = mean * Math.exp(vol * motion[i] - drift);
      });
      return amounts;
    },
  };
}
