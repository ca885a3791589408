// A fast path for a sum of many positive terms with similar slopes, such as an average. Around the middle slope,
//   Σ amountₖ·φ(z − slopeₖ) = φ(x)·Σ mⱼ·Heⱼ(x),  x = z − middle,  mⱼ = Σ amountₖ·(slopeₖ − middle)ʲ/j!
// (the Gram-Charlier series), and it integrates term by term. The moments are taken once a path, and then a strike
// costs the same however many terms there are. The series is summed to rounding level within its reach.
import { dot } from "../numerics/linalg/matrix";
import { normalCdf, normalPdf } from "../numerics/special/normal";
import { type Tangent, solveRising } from "./solve";

/** The series serves while |x| times the spread of the slopes is below this, which costs 2 digits in cancellation. */
const SPAN = 2.5;
const LONGEST_REACH = 8;
const SHORTEST_REACH = 2;
const NEGLIGIBLE = 1e-16;
const LAST_STEP = 1e-4;

/** Φ(b) − Φ(a), in either order, from the nearer tail. */
function between(a: number, b: number): number {
  return b > 0 ? normalCdf(-a) - normalCdf(-b) : normalCdf(b) - normalCdf(a);
}

export class HermiteSum {
  private readonly moments: Float64Array;
  /** Σ mⱼ·Heⱼ₋₁(x) at the last point where the series was summed. */
  private integral = 0;

  private constructor(
    private readonly middle: number,
    private readonly reach: number,
    private readonly powers: readonly Float64Array[],
  ) {
    this.moments = new Float64Array(powers.length);
  }

  /** Undefined unless the sum rises with z, and the slopes are close enough. */
  static of(means: Float64Array, slopes: Float64Array): HermiteSum | undefined {
    const [least, most] = [Math.min(...slopes), Math.max(...slopes)];
    const [middle, spread] = [(most + least) / 2, (most - least) / 2];
    const reach = Math.min(LONGEST_REACH, SPAN / spread);
    if (least < 0 || most === 0 || reach < SHORTEST_REACH || means.some((mean) => mean < 0)) return undefined;
    const powers = [slopes.map(() => 1)];
    // |Heⱼ(x)| is at most (x² + j)^(j/2).
    for (let j = 1, size = spread; size * (reach * reach + j) ** (j / 2) > NEGLIGIBLE; size *= spread / ++j)
      powers.push(powers[j - 1].map((power, k) => (power * (slopes[k] - middle)) / j));
    return new HermiteSum(middle, reach, powers);
  }

  get length(): number {
    return this.powers.length;
  }

  load(amounts: Float64Array): void {
    for (let j = 0; j < this.powers.length; j++) this.moments[j] = dot(this.powers[j], amounts);
  }

  /**
   * What exercising a call correctly adds to exercising it wherever z is above `edge`. NaN if that edge or the true one
   * is out of reach.
   */
  gain(strike: number, edge: number): number {
    const { middle, reach } = this;
    const start = edge - middle;
    if (!(Math.abs(start) < reach)) return NaN;
    const logStrike = Math.log(strike) - 0.5 * middle * middle;
    const first = this.tangent(start, logStrike);
    const lost = this.integral * normalPdf(start);
    const guess = start - first.value / first.slope;
    const x = solveRising((at) => this.tangent(at, logStrike), -reach, reach, guess, LAST_STEP);
    if (!(Math.abs(x) < reach - LAST_STEP)) return NaN;
    this.tangent(x, logStrike);
    const received = this.moments[0] * between(x, start) + this.integral * normalPdf(x) - lost;
    return received - strike * between(x + middle, edge);
  }

  /** The logarithm of the sum over the strike. */
  private tangent(x: number, logStrike: number): Tangent {
    const { moments, middle } = this;
    let previous = 0;
    let hermite = 1;
    let sum = moments[0];
    let slope = 0;
    let integral = 0;
    for (let j = 1; j < moments.length; j++) {
      const term = moments[j] * hermite;
      integral += term;
      slope += j * term;
      const next = x * hermite - (j - 1) * previous;
      previous = hermite;
      hermite = next;
      sum += moments[j] * hermite;
    }
    this.integral = integral;
    return { value: Math.log(sum) + middle * x - logStrike, slope: middle + slope / sum };
  }
}
