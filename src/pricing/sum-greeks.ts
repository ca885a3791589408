// The Greeks of an option on a weighted sum, as derivatives of its closed form along the leading factor. They have two
// parts: one from the value that each term contributes, and one from the terms on the edge of the exercise region.
// Both add to a list in the order of `listGreeks`.
import type { WeightedSum } from "./lognormal-sum";

export class SumGreeks {
  private readonly assets: number;
  private readonly dates: number;
  /** Each asset's terms from some date on. */
  private readonly later: Float64Array;

  constructor(private readonly sum: WeightedSum) {
    this.assets = sum.spots.length;
    this.dates = sum.times.length;
    this.later = new Float64Array(this.assets);
  }

  /** Rough nanoseconds for both parts. */
  get cost(): number {
    return this.assets * this.dates * (40 + 2 * this.assets);
  }

  addContributions(greeks: Float64Array, contributions: Float64Array, value: number): void {
    const { assets, dates } = this;
    const { spots, rate, yields, times, time } = this.sum;
    let theta = rate * value;
    let rho = -time * value;
    for (let asset = 0; asset < assets; asset++) {
      for (let date = 0; date < dates; date++) {
        const contribution = contributions[asset * dates + date];
        greeks[asset] += contribution / spots[asset];
        if (times[date] > 0 || time === 0) theta -= (rate - yields[asset]) * contribution;
        rho += times[date] * contribution;
      }
    }
    greeks[3 * assets] += theta;
    greeks[3 * assets + 1] += rho;
  }

  /** `density` is that of the sum at the strike, where it consists of `terms`. */
  addEdge(greeks: Float64Array, terms: Float64Array, density: number): void {
    const { assets, dates, later } = this;
    const { spots, vols, correlation, times } = this.sum;
    later.fill(0);
    for (let date = dates - 1; date >= 0; date--) {
      for (let asset = 0; asset < assets; asset++) later[asset] += terms[asset * dates + date];
      const start = date > 0 ? times[date - 1] : 0;
      for (let asset = 0; asset < assets && times[date] > 0; asset++) {
        let covariance = 0;
        for (let other = 0; other < assets; other++)
          covariance += correlation[asset][other] * vols[other] * later[other];
        const exposure = density * later[asset] * covariance;
        greeks[2 * assets + asset] += exposure * (times[date] - start);
        if (start === 0) greeks[3 * assets] -= 0.5 * vols[asset] * exposure;
      }
    }
    for (let asset = 0; asset < assets; asset++) greeks[assets + asset] += density * (later[asset] / spots[asset]) ** 2;
  }
}
