// One step of a normal Markov chain: masses on one variable's grid give the density of the next.
import { SQRT_TWO_PI } from "../../special/normal";
import { quickExp } from "../../special/quick-exp";
import type { ChainGrid } from "./chain-grid";
import type { Link } from "./link";

/** Masses further than `reach` deviations from a point are left out of its density. */
export class ChainStep {
  /** Rough nanoseconds for one density. */
  readonly cost: number;
  /** Where each uneven node leads, in deviations of the step. */
  private readonly centres: Float64Array;
  /** The same for the even nodes: the first, and the distance between them. */
  private readonly firstCentre: number;
  private readonly gap: number;
  /** The masses on the even nodes, with zeros on both sides. */
  private readonly padded: Float64Array;
  private readonly bell: Float64Array;

  constructor(
    { nodes, uneven, step }: ChainGrid,
    private readonly masses: Float64Array,
    private readonly link: Link,
    private readonly reach: number,
  ) {
    const scale = link.rho / link.spread;
    const even = nodes.length - uneven;
    const gap = (this.gap = Math.max(scale * step, 1e-300));
    this.centres = nodes.slice(0, uneven).map((node) => node * scale);
    this.firstCentre = even > 0 ? nodes[uneven] * scale : 0;
    this.bell = new Float64Array(Math.min(even, Math.ceil(reach / gap) + 1)).map((_, k) =>
      quickExp(-((k * gap) ** 2) / 2),
    );
    this.padded = new Float64Array(even + 2 * this.bell.length);
    this.padded.set(masses.subarray(uneven), this.bell.length);
    this.cost = 20 + 3 * this.bell.length + uneven;
  }

  densityAt(x: number): number {
    const { spread } = this.link;
    return (this.fromUneven(x / spread) + this.fromEven(x / spread)) / (SQRT_TWO_PI * spread);
  }

  private fromUneven(x: number): number {
    const { centres, masses, reach } = this;
    if (centres.length === 0 || x < centres[0] - reach || x > centres[centres.length - 1] + reach) return 0;
    let sum = 0;
    for (let j = 0; j < centres.length; j++) {
      const distance = x - centres[j];
      if (Math.abs(distance) < reach) sum += masses[j] * quickExp(-0.5 * distance * distance);
    }
    return sum;
  }

  /** exp(−(d − k·gap)²/2) is exp(−d²/2)·exp(d·gap)ᵏ·bell[k], so the loop needs no exponentials. */
  private fromEven(x: number): number {
    const { padded, bell, gap } = this;
    if (bell.length === 0) return 0;
    const last = padded.length - 2 * bell.length - 1;
    const nearest = Math.max(0, Math.min(last, (x - this.firstCentre) / gap + 0.5)) | 0;
    const distance = x - this.firstCentre - nearest * gap;
    if (Math.abs(distance) > this.reach) return 0;
    const middle = nearest + bell.length;
    const rise = quickExp(distance * gap);
    const fall = 1 / rise;
    let up = 1;
    let down = 1;
    let sum = padded[middle];
    for (let k = 1; k < bell.length; k++) {
      up *= rise;
      down *= fall;
      sum += bell[k] * (padded[middle + k] * up + padded[middle - k] * down);
    }
    return sum * quickExp(-0.5 * distance * distance);
  }
}
