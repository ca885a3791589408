// The distribution of √(χ²/df) after Mori's change of variable x = exp(y/2 − exp(−y)), under which its density falls
// double exponentially on both sides (Kabaila and Ranathunga, "Computation of the expected value of a function of a
// chi-distributed random variable"). Here t is y less the y at which x = 1, so that a huge df loses no digits.
import gammaln from "@stdlib/math-base-special-gammaln";

/** exp(−y) where x = 1: half of Lambert's W(2). */
const DECAY_AT_ONE = 0.4263027510068627;

function logScaleAt(t: number): number {
  return t / 2 - DECAY_AT_ONE * Math.expm1(-t);
}

/** exp(v) − 1 − v, without cancellation. */
function expRemainder(v: number): number {
  if (Math.abs(v) > 0.5) return Math.expm1(v) - v;
  let series = 1;
  for (let k = 16; k > 2; k--) series = 1 + (series * v) / k;
  return (series * v * v) / 2;
}

/** ln(aᵃ·exp(−a)/Γ(a)), by Stirling's series where the three terms would cancel. */
function logPeak(a: number): number {
  if (a < 12) return a * Math.log(a) - a - gammaln(a);
  const s = 1 / (a * a);
  const series = 1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s * (1 / 1188 - (s * 691) / 360360))));
  return Math.log(a / (2 * Math.PI)) / 2 - series / a;
}

export class ChiDensity {
  private readonly logPeak: number;

  constructor(private readonly df: number) {
    this.logPeak = Math.LN2 + logPeak(df / 2);
  }

  scaleAt(t: number): number {
    return Math.exp(logScaleAt(t));
  }

  densityAt(t: number): number {
    return Math.exp(this.logDensityOfLog(t)) * (0.5 + DECAY_AT_ONE * Math.exp(-t));
  }

  /**
   * A bound on the probability beyond t, on the side away from 0, and so on what trimming the rule there leaves out
   * (their Lemma 1). ln x has a log-concave density, so its tangent gives one that is within 2% in the tails.
   */
  tailBeyond(t: number): number {
    return Math.min(1, Math.exp(this.logDensityOfLog(t) - Math.log(this.df * Math.abs(Math.expm1(2 * logScaleAt(t))))));
  }

  /** The shortest interval that leaves out `mass`, from 1e-300 to 1e-3. It has the same density at both ends. */
  window(mass: number): [lower: number, upper: number] {
    let level = mass * this.densityAt(0);
    for (let round = 0; ; round++) {
      const ends: [number, number] = [this.whereDensityIs(level, -1), this.whereDensityIs(level, 1)];
      if (round === 2) return ends;
      level *= mass / (this.tailBeyond(ends[0]) + this.tailBeyond(ends[1]));
    }
  }

  private logDensityOfLog(t: number): number {
    return this.logPeak - (this.df / 2) * expRemainder(2 * logScaleAt(t));
  }

  private whereDensityIs(level: number, side: number): number {
    let [inner, outer] = [0, side / Math.sqrt(1 + this.df)];
    while (this.densityAt(outer) > level) [inner, outer] = [outer, 2 * outer];
    for (let round = 0; round < 20; round++) {
      const middle = (inner + outer) / 2;
      if (this.densityAt(middle) > level) inner = middle;
      else outer = middle;
    }
    return outer;
  }
}
