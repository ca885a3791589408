// The search for a Korobov multiplier, for any number of points: prime, a product of two primes, or otherwise.
//
// A candidate's score is the weighted P₂: the mean squared error of the shifted rule on periodic integrands with
// square-integrable mixed derivatives. The weights fall with the coordinate, since with equal ones the score in high
// dimension says nothing of the pairs and triples that matter most.
import { type Computation, Pacer } from "../../computation";
import { hash, wholeBelow } from "../hash";
import { greatestCommonDivisor, multiplyModulo } from "../modular";

/** Later coordinates are not scored: any run of them has the same lattice as the first. */
const SCORED_DIMENSIONS = 32;
const LEAST_CANDIDATES = 8;
const CHUNK = 2048;

interface Candidate {
  readonly multiplier: number;
  /** Item j rises with P₂ of the first j + 1 coordinates. */
  readonly scores: Float64Array;
}

/** (1, a, a², …) modulo the size. */
export function korobovPowers(multiplier: number, size: number, dimension: number): number[] {
  const powers = [1];
  while (powers.length < dimension) powers.push(multiplyModulo(powers[powers.length - 1], multiplier, size));
  return powers;
}

/** Multiplies in one coordinate's factor 1 + weight·B₂(x) for a run of points, and gives the sum of the products. */
function addCoordinate(products: Float64Array, first: number, step: number, size: number, weight: number): number {
  const [middle, scale, constant] = [size / 2, weight / size ** 2, 1 - weight / 12];
  let residue = multiplyModulo(first, step, size) | 0;
  let sum = 0;
  for (let i = 0; i < products.length; i++) {
    const offset = residue - middle;
    sum += products[i] *= constant + scale * offset * offset;
    residue += step - size;
    residue += size & (residue >> 31);
  }
  return sum;
}

/** Points k and size − k score alike, and 0 and size/2 are the same for every candidate. */
function* score(multiplier: number, size: number, dimension: number, pacer: Pacer): Computation<Float64Array> {
  const steps = korobovPowers(multiplier, size, dimension);
  const scores = new Float64Array(dimension);
  const end = Math.ceil(size / 2);
  const buffer = new Float64Array(Math.min(CHUNK, end));
  for (let first = 1; first < end; first += CHUNK) {
    const products = buffer.subarray(0, end - first).fill(1);
    for (let j = 0; j < dimension; j++)
      scores[j] += addCoordinate(products, first, steps[j] | 0, size | 0, 24 / (j + 2)) - products.length;
    if (pacer.isDue(2 * products.length * dimension + 500)) yield;
  }
  return scores;
}

/** Scores every multiplier if that takes no more than `work` steps, and otherwise a fixed random choice of them. */
export function* scoreMultipliers(size: number, dimension: number, work: number): Computation<Candidate[]> {
  const scored = Math.min(dimension, SCORED_DIMENSIONS);
  const half = Math.ceil(size / 2);
  const affordable = Math.max(LEAST_CANDIDATES, work / (half * scored));
  const triesAll = half <= affordable;
  const candidates: Candidate[] = [];
  const pacer = new Pacer();
  for (let trial = 0; triesAll ? trial < half : candidates.length < affordable; trial++) {
    const multiplier = 1 + (triesAll ? trial : wholeBelow(half, hash(size, trial)));
    if (greatestCommonDivisor(multiplier, size) === 1)
      candidates.push({ multiplier, scores: yield* score(multiplier, size, scored, pacer) });
  }
  return candidates;
}

/** The coordinates, up to `dimension`, before one repeats or mirrors the first. */
function distinctCoordinates(multiplier: number, size: number, dimension: number): number {
  let count = 1;
  for (let power = multiplier; count < dimension && power !== 1 && power !== size - 1; count++)
    power = multiplyModulo(power, multiplier, size);
  return count;
}

/** The best score among the candidates whose coordinates repeat least. */
export function* bestMultiplier(
  candidates: readonly Candidate[],
  size: number,
  dimension: number,
): Computation<number> {
  const last = Math.min(dimension, SCORED_DIMENSIONS) - 1;
  let best = { multiplier: 1, distinct: 0, score: Infinity };
  const pacer = new Pacer();
  for (const { multiplier, scores } of candidates) {
    const distinct = distinctCoordinates(multiplier, size, dimension);
    if (distinct > best.distinct || (distinct === best.distinct && scores[last] < best.score))
      best = { multiplier, distinct, score: scores[last] };
    if (pacer.isDue(30 * distinct)) yield;
  }
  return best.multiplier;
}
