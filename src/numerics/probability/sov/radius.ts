// Draws s = √(χ²/df), exponentially tilted, far faster than its quantile function would. A cubic table maps a normal
// deviate to ln s, and the draw's weight has that map's exact Jacobian, so the table's accuracy affects only the variance.
import {
  BUCKETS_PER_UNIT,
  DEVIATES_AT,
  DF_AT,
  FIRST_NODES_AT,
  MODE_AT,
  NODES,
  OFFSETS_AT,
  REACH,
  SIDE_NODES,
  SLOPES_AT,
  TABLE_BYTES,
} from "../../kernels/shared/radius-layout";
import { logChiScaleDensity } from "../../special/chi";
import { LOG_SQRT_TWO_PI, normalPdf } from "../../special/normal";
import { normalQuantile } from "../../special/normal-quantile";

const NODE_STEP = 0.3;

export class RadiusSampler {
  /** The weights are relative to the exponential of this. */
  readonly logScale: number;
  /** The last draw. */
  scale = 1;
  logWeight = 0;

  /** All that a draw needs, so that the kernel can copy it. */
  readonly table = new Uint8Array(TABLE_BYTES);

  private readonly stiffness: number;
  /** At each node: the normal deviate, τ = ln(s/mode), and dτ by the deviate. */
  private readonly deviates = new Float64Array(this.table.buffer, DEVIATES_AT, NODES);
  private readonly offsets = new Float64Array(this.table.buffer, OFFSETS_AT, NODES);
  private readonly slopes = new Float64Array(this.table.buffer, SLOPES_AT, NODES);
  private readonly firstNodeOf = this.table.subarray(FIRST_NODES_AT);

  constructor(
    private readonly df: number,
    private readonly mode: number,
  ) {
    const numbers = new Float64Array(this.table.buffer);
    numbers[DF_AT / 8] = df;
    numbers[MODE_AT / 8] = mode;
    this.stiffness = df * mode * mode;
    this.placeNodes();
    this.matchProbabilities();
    this.logScale = logChiScaleDensity(Math.log(mode), df) + LOG_SQRT_TWO_PI + Math.log(this.slopes[SIDE_NODES]);
    for (let bucket = 0, node = 0; bucket < this.firstNodeOf.length; bucket++) {
      while (node < NODES - 2 && this.deviates[node + 1] <= bucket / BUCKETS_PER_UNIT - REACH) node++;
      this.firstNodeOf[bucket] = node;
    }
  }

  draw(u: number): void {
    const { deviates, offsets, slopes } = this;
    const y = normalQuantile(u);
    const inside = Math.max(deviates[0], Math.min(deviates[NODES - 1], y));
    let node =
      this.firstNodeOf[Math.max(0, Math.min(this.firstNodeOf.length - 1, (inside + REACH) * BUCKETS_PER_UNIT)) | 0];
    while (node < NODES - 2 && deviates[node + 1] < inside) node++;
    const width = deviates[node + 1] - deviates[node];
    const t = (inside - deviates[node]) / width;
    const secant = (offsets[node + 1] - offsets[node]) / width;
    const cubic = slopes[node] + slopes[node + 1] - 2 * secant;
    const quadratic = secant - slopes[node] - cubic;
    const slope = slopes[node] + t * (2 * quadratic + 3 * t * cubic);
    const offset = offsets[node] + width * t * (slopes[node] + t * (quadratic + t * cubic)) + slope * (y - inside);
    const growth = Math.expm1(offset);
    this.scale = this.mode * (growth > -0.5 ? 1 + growth : Math.exp(offset));
    this.logWeight =
      this.df * offset -
      this.stiffness * growth * (1 + growth / 2) +
      (y * y) / 2 +
      Math.log(slope / slopes[SIDE_NODES]);
  }

  /** How far the tilted log density of τ is below its peak. */
  private depth(offset: number): number {
    const growth = Math.expm1(offset);
    return this.df * (growth - offset) + (this.stiffness * growth * growth) / 2;
  }

  private depthSlope(offset: number): number {
    const growth = Math.expm1(offset);
    return growth * (this.df + this.stiffness * (1 + growth));
  }

  /** Nodes at the depths where a normal's would be evenly spaced. */
  private placeNodes(): void {
    for (const side of [-1, 1]) {
      let inner = 0;
      let stride = NODE_STEP / Math.sqrt(1 + this.df + this.stiffness);
      for (let k = 1; k <= SIDE_NODES; k++) {
        const offset = this.whereDepthIs((k * NODE_STEP) ** 2 / 2, inner, side * stride);
        stride = Math.abs(offset - inner);
        this.offsets[SIDE_NODES + side * k] = inner = offset;
      }
    }
  }

  /** Roughly: any rising nodes will do. */
  private whereDepthIs(depth: number, from: number, stride: number): number {
    let [inner, outer] = [from, NaN];
    let offset = from + stride;
    for (let round = 0; round < 200; round++) {
      const root = Math.sqrt(2 * this.depth(offset));
      const excess = root - Math.sqrt(2 * depth);
      if (Math.abs(excess) < NODE_STEP / 10) break;
      if (excess < 0) inner = offset;
      else outer = offset;
      offset = Number.isNaN(outer) ? 2 * offset - from : (inner + outer) / 2;
    }
    return offset;
  }

  /** Gives each node the deviate with the same probability beyond it, by Simpson's rule from each end. */
  private matchProbabilities(): void {
    const { deviates, offsets, slopes } = this;
    const densities = offsets.map((offset) => Math.exp(-this.depth(offset)));
    const beyond = new Float64Array(NODES);
    let total = 0;
    for (const side of [-1, 1]) {
      let node = SIDE_NODES * (1 + side);
      let mass = densities[node] / Math.abs(this.depthSlope(offsets[node]));
      for (; node !== SIDE_NODES; node -= side) {
        beyond[node] = mass;
        const [a, b] = [offsets[node], offsets[node - side]];
        mass +=
          (Math.abs(b - a) * (densities[node] + 4 * Math.exp(-this.depth((a + b) / 2)) + densities[node - side])) / 6;
      }
      beyond[SIDE_NODES] = mass;
      total += mass;
    }
    for (let node = 0; node < NODES; node++) {
      deviates[node] = (node < SIDE_NODES ? 1 : -1) * normalQuantile(beyond[node] / total);
      slopes[node] = (normalPdf(deviates[node]) * total) / densities[node];
    }
    // A cubic rises throughout if neither end's slope reaches three times its secant.
    for (let node = 0; node < NODES - 1; node++) {
      const steepest = (2.5 * (offsets[node + 1] - offsets[node])) / (deviates[node + 1] - deviates[node]);
      slopes[node] = Math.min(slopes[node], steepest);
      slopes[node + 1] = Math.min(slopes[node + 1], steepest);
    }
  }
}
