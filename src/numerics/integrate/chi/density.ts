// The distribution of √(χ²/df) after Mori's change of variable x = exp(y/2 − exp(−y)), under which its density falls
// double exponentially on both sides (Kabaila and Ranathunga, "Computation of the expected value of a function of a
// chi-distributed random variable"). Here t is y less the y at which x = 1, so that a huge df loses no digits.
import { logChiScaleDensity } from "../../special/chi";

/** exp(−y) where x = 1: half of Lambert's W(2). */
const DECAY_AT_ONE = 0.4263027510068627;

function logScaleAt(t: number): number {
  return t / 2 - DECAY_AT_ONE * Math.expm1(-t);
}

export class ChiDensity {
  constructor(private readonly df: number) {}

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
    return logChiScaleDensity(logScaleAt(t), this.df);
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
