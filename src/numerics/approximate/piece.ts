// A function sampled evenly on an interval, and Ding's (2015) bound on the error of joining the samples by lines.
// The bound holds in her cone: the functions with ‖f″‖ ≤ 2·cone·‖f′ − mean slope‖/length.
import { type Computation, Pacer } from "../computation";
import type { Integrand } from "../integrate/integrand";
import { tabulate } from "../integrate/tabulate";
import { zeros } from "../linalg/matrix";

export interface Piece {
  readonly left: number;
  readonly right: number;
  /** The steps between samples. */
  readonly steps: number;
  /** `values[k][i]` is output k at the ith sample. */
  readonly values: readonly Float64Array[];
}

/** Her F̃ times the step and F times its square, so that both are in the units of f. */
export interface Shape {
  readonly slope: number;
  readonly bend: number;
  /** The largest third difference. */
  readonly twist: number;
  readonly size: number;
}

export function knotOf({ left, right, steps }: Omit<Piece, "values">, index: number): number {
  return index === steps ? right : left + (right - left) * (index / steps);
}

/** Whether samples this many times closer would still be distinct numbers. */
export function canRefine({ left, right, steps }: Piece, factor: number): boolean {
  return (right - left) / (steps * factor) > Math.max(2 * Number.EPSILON * Math.max(-left, right), 1e-300);
}

/** Her η: the cone constant grows with the length of the interval, from a tenth of `widest` to all of it. */
export function coneFor(length: number, widest: number): number {
  return Math.ceil(widest * 0.1 ** (1 / (1 + length)));
}

export function* shapeOf(values: Float64Array): Computation<Shape> {
  const steps = values.length - 1;
  const meanRise = values[steps] / steps - values[0] / steps;
  let [slope, bend, twist, size] = [0, 0, 0, Math.abs(values[0])];
  for (let i = 1; i <= steps; i++) {
    const rise = values[i] - values[i - 1];
    slope = Math.max(slope, Math.abs(rise - meanRise));
    if (i < steps) bend = Math.max(bend, Math.abs(values[i + 1] - values[i] - rise));
    if (i < steps - 1)
      twist = Math.max(twist, Math.abs(values[i + 2] - values[i - 1] - 3 * (values[i + 1] - values[i])));
    size = Math.max(size, Math.abs(values[i]));
    if (i % 65_536 === 0) yield;
  }
  return { slope, bend, twist, size };
}

/** The cone check (her Corollary 2): no smaller cone can hold a function with these samples. */
export function leastCone({ slope, bend }: Shape, steps: number): number {
  return bend > 0 ? steps / (1 + (2 * slope) / bend) : 0;
}

/**
 * Her Lemma 4. A kink or a cusp is in no cone and can beat it severalfold. Four third differences cover any as mild
 * as |x|^0.15, and for a smooth function they are the smaller.
 */
export function coneBound(shape: Shape, steps: number, cone: number): number {
  const bound = cone < steps ? (cone * shape.slope) / (4 * (steps - cone)) : Infinity;
  return Math.max(bound, 4 * shape.twist, 4 * Number.EPSILON * shape.size);
}

const STEPS_PER_PROBE = 16;
const GOLDEN = 0.6180339887498949;

/** Samples a function, and keeps count. */
export class Sampler {
  evaluations = 0;
  private readonly pacer = new Pacer();

  constructor(readonly f: Integrand) {}

  *start(left: number, right: number, steps: number): Computation<Piece> {
    const values = yield* this.sample(steps + 1, (i) => knotOf({ left, right, steps }, i));
    return { left, right, steps, values };
  }

  /** Cuts every step into `factor`, keeping the samples there are. */
  *refine(piece: Piece, factor: number): Computation<Piece> {
    const finer = { ...piece, steps: piece.steps * factor, values: zeros(this.f.outputs, piece.steps * factor + 1) };
    for (let offset = 0; offset < factor; offset++) {
      const added =
        offset === 0 ? piece.values : yield* this.sample(piece.steps, (i) => knotOf(finer, i * factor + offset));
      for (const [k, values] of added.entries()) {
        const target = finer.values[k];
        for (let i = 0; i < values.length; i++) target[i * factor + offset] = values[i];
      }
    }
    return finer;
  }

  /** Each output's largest error at points off the grid, which expose a wave that is in step with the samples. */
  *probe(piece: Piece): Computation<number[]> {
    const placeOf = (i: number): number =>
      Math.min(piece.steps - GOLDEN, STEPS_PER_PROBE * (i + ((i * GOLDEN + 0.1) % 1)));
    const found = yield* this.sample(Math.ceil(piece.steps / STEPS_PER_PROBE), (i) => knotOf(piece, placeOf(i)));
    return piece.values.map((values, k) =>
      found[k].reduce((worst, value, i) => {
        const step = Math.floor(placeOf(i));
        return Math.max(
          worst,
          Math.abs(values[step] + (placeOf(i) - step) * (values[step + 1] - values[step]) - value),
        );
      }, 0),
    );
  }

  private *sample(count: number, pointAt: (index: number) => number): Computation<Float64Array[]> {
    this.evaluations += count;
    if (this.pacer.isDue(count * (this.f.cost + 100 * this.f.outputs))) yield;
    return yield* tabulate(this.f, count, pointAt);
  }
}

/** The evaluations that refining a piece and then probing it would take. */
export function refinementCost({ steps }: Piece, factor: number): number {
  return steps * (factor - 1) + Math.ceil((steps * factor) / STEPS_PER_PROBE) + 2;
}

/** What both algorithms are given. */
export interface Task {
  readonly sampler: Sampler;
  readonly a: number;
  readonly b: number;
  readonly widestCone: number;
  readonly maxEvaluations: number;
  /** The error allowed in an output whose largest value has this size. */
  allowed(size: number): number;
}

/** Adjoining pieces, with each output's error bound and largest size. */
export interface Fit {
  readonly pieces: readonly Piece[];
  readonly errors: readonly number[];
  readonly sizes: readonly number[];
  /** A point where the error stays large however close the samples are. */
  readonly jump?: number;
}
