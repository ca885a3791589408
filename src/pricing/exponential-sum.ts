// The real zeros of Σ cₖ·exp(aₖ·z). There are at most as many as changes of sign among the coefficients, taken in
// order of slope (Descartes' rule). With several changes, dividing by a suitable exponential and differentiating
// removes one, and the zeros of that sum separate those of this one (Rolle's theorem).
import { dot } from "../numerics/linalg/matrix";
import { type Tangent, solveRising } from "./solve";

/** Zeros come out within about the square of this, and a price depends on them only to second order. */
const LAST_STEP = 1e-4;

export class ExponentialSum {
  private readonly atLow: Float64Array;
  private readonly atHigh: Float64Array;
  private readonly atGuess: Float64Array;

  /** The slopes rise. Zeros are sought within ±reach, starting from `guess`. */
  constructor(
    private readonly slopes: Float64Array,
    private readonly reach: number,
    private readonly guess: number,
  ) {
    [this.atLow, this.atHigh, this.atGuess] = [-reach, reach, guess].map((z) => slopes.map((a) => Math.exp(a * z)));
  }

  /** The intervals where `sign` times the sum is positive, as a flat list of their ends. */
  positiveRegion(coefficients: Float64Array, sign: number): number[] {
    const ends = this.zeros(coefficients);
    if (sign * dot(coefficients, this.atLow) > 0) ends.unshift(-Infinity);
    if (ends.length % 2 === 1) ends.push(Infinity);
    return ends;
  }

  private zeros(coefficients: Float64Array): number[] {
    const turns = this.turningPoints(coefficients);
    const zeros: number[] = [];
    let low = -this.reach;
    let isPositive = dot(coefficients, this.atLow) > 0;
    for (let i = 0; i <= turns.length; i++) {
      const high = i < turns.length ? turns[i] : this.reach;
      const value = i < turns.length ? this.tangent(coefficients, 1, high).value : dot(coefficients, this.atHigh);
      if (value > 0 !== isPositive) {
        const sign = isPositive ? -1 : 1;
        zeros.push(solveRising((z) => this.tangent(coefficients, sign, z), low, high, this.guess, LAST_STEP));
        isPositive = !isPositive;
      }
      low = high;
    }
    return zeros;
  }

  private turningPoints(coefficients: Float64Array): number[] {
    const { slopes } = this;
    let changes = 0;
    let pivot = 0;
    let largest = 0;
    for (let k = 0, previous = -1; k < slopes.length; k++) {
      if (coefficients[k] === 0) continue;
      if (previous >= 0 && coefficients[k] > 0 !== coefficients[previous] > 0) {
        changes++;
        pivot = (slopes[k] + slopes[previous]) / 2;
      }
      largest = Math.max(largest, Math.abs(coefficients[k]));
      previous = k;
    }
    if (changes < 2) return [];
    const derivative = new Float64Array(slopes.length);
    for (let k = 0; k < slopes.length; k++) derivative[k] = (coefficients[k] / largest) * (slopes[k] - pivot);
    return this.zeros(derivative);
  }

  /** The logarithm of the positive terms over the negative ones: it has the same zeros, and is nearly a line. */
  private tangent(coefficients: Float64Array, sign: number, z: number): Tangent {
    const { slopes, atGuess } = this;
    const isGuess = z === this.guess;
    let gains = 0;
    let losses = 0;
    let gainSlope = 0;
    let lossSlope = 0;
    for (let k = 0; k < slopes.length; k++) {
      const term = coefficients[k] * (isGuess ? atGuess[k] : Math.exp(slopes[k] * z));
      if (term > 0) {
        gains += term;
        gainSlope += term * slopes[k];
      } else {
        losses -= term;
        lossSlope -= term * slopes[k];
      }
    }
    return { value: sign * Math.log(gains / losses), slope: sign * (gainSlope / gains - lossSlope / losses) };
  }
}
