// The saddle point of minimax exponential tilting (Botev, 2017). Drawing each y from a normal with mean μ gives a weight
// whose logarithm ψ(y, μ) is concave in y; the μ that makes its largest value least bounds the relative error in any tail.
//
// For any μ, take y at its conditional means: ψ there is greatest at the saddle. So this is Newton's method on a concave
// function of those means, stepping in μ, which cannot leave the region.
import { type Computation, Pacer } from "../../computation";
import { dot, zeros } from "../../linalg/matrix";
import { factorInPlace, solveInPlace } from "../../linalg/solve";
import { type Constraint, type Separation, scaledLimit } from "../separation";
import { type Truncation, truncate } from "../truncated-normal";

export interface Saddle {
  /** μ for each drawn stage. */
  readonly shifts: Float64Array;
  /** ∂ψ/∂s, where s scales the limits. */
  slope(): number;
}

interface Row extends Pick<Constraint, "coefficients" | "lower" | "upper" | "offset"> {
  readonly stage: number;
}

interface Iterate {
  readonly shifts: Float64Array;
  readonly parts: readonly Truncation[];
  readonly psi: number;
}

const FREE = { coefficients: new Float64Array(0), lower: -Infinity, upper: Infinity, offset: 0 };
/** A stage's further limits would make ψ non-smooth, so they are blurred by this much noise. */
const BLUR = 0.05;
/** Thinner intervals than this barely respond to μ, and would make the Newton system singular. */
const LEAST_VARIANCE = 1e-10;
const MOST_STEPS = 60;
/** Stop when Newton's step promises to raise ψ by less than this. */
const CLOSE_ENOUGH = 1e-3;

function blurred({ coefficients, lower, upper, offset }: Constraint, stage: number): Row {
  const noise = BLUR * Math.sqrt(1 + dot(coefficients, coefficients));
  const scaled = Float64Array.of(...coefficients, 1).map((c) => c / noise);
  return { stage, coefficients: scaled, lower: lower / noise, upper: upper / noise, offset: offset / noise };
}

/** Solves for one separation at any scale, each time starting from the last solution. */
export class SaddleSolver {
  /** The first `unknowns` rows each limit a drawn y; the rest only weigh. */
  private readonly rows: Row[];
  private readonly unknowns: number;
  private start: Float64Array;

  constructor(private readonly separation: Separation) {
    const { stages, drawn } = separation;
    this.rows = stages.map(({ constraints }, stage) => {
      const { coefficients, lower, upper, offset } = constraints[0] ?? FREE;
      return { stage, coefficients, lower, upper, offset };
    });
    stages.forEach(({ constraints }, stage) => {
      for (let i = 1; i < constraints.length; i++) this.rows.push(blurred(constraints[i], stage));
    });
    this.unknowns = stages[drawn].constraints.length > 1 ? drawn + 1 : drawn;
    this.start = new Float64Array(this.unknowns);
  }

  /** Undefined if Newton's method fails, as it does where the region is empty. */
  *solve(scale: number): Computation<Saddle | undefined> {
    let current = this.evaluate(this.start, scale);
    for (let step = 0; step < MOST_STEPS && Number.isFinite(current.psi); step++) {
      const gradient = this.pull(current, false).map((pull, j) => pull - current.shifts[j]);
      const move = gradient.slice();
      const curvature = yield* this.curvature(current);
      if (!(yield* factorInPlace(curvature))) return undefined;
      solveInPlace(curvature, move);
      const change = this.changeOfShifts(current, move);
      if (dot(gradient, move) < CLOSE_ENOUGH + 1e-13 * Math.abs(current.psi))
        return this.conclude(current, change, scale);
      const next = yield* this.climb(current, change, scale);
      if (!next) return undefined;
      current = next;
    }
    return undefined;
  }

  private evaluate(shifts: Float64Array, scale: number): Iterate {
    const means = new Float64Array(this.unknowns);
    let psi = 0;
    const parts = this.rows.map(({ coefficients, lower, upper, offset }, k) => {
      const mu = k < this.unknowns ? shifts[k] : 0;
      const centre = offset + dot(coefficients, means) + mu;
      const part = truncate(scaledLimit(lower, scale) - centre, scaledLimit(upper, scale) - centre);
      if (k < this.unknowns) means[k] = mu + part.mean;
      psi += part.logMass - mu * (mu / 2 + part.mean);
      return part;
    });
    return { shifts, parts, psi };
  }

  /** How much the rows' log masses gain from moving each y. */
  private pull({ parts }: Iterate, laterStagesOnly: boolean): Float64Array {
    const pull = new Float64Array(this.unknowns);
    this.rows.forEach(({ coefficients, stage }, k) => {
      const length = laterStagesOnly ? Math.min(stage, coefficients.length) : coefficients.length;
      for (let j = 0; j < length; j++) pull[j] += coefficients[j] * parts[k].mean;
    });
    return pull;
  }

  /** The lower triangle of minus the Hessian: I + Σ stiffness·row·rowᵀ. */
  private *curvature({ parts }: Iterate): Computation<Float64Array[]> {
    const matrix = zeros(this.unknowns, this.unknowns);
    const pacer = new Pacer();
    for (let k = 0; k < this.rows.length; k++) {
      const { coefficients } = this.rows[k];
      const variance = Math.max(parts[k].variance, LEAST_VARIANCE);
      const stiffness = k < this.unknowns ? (1 - variance) / variance : 1 - variance;
      addOuterProduct(matrix, coefficients, stiffness);
      if (k < this.unknowns) {
        for (let j = 0; j < coefficients.length; j++) matrix[k][j] += stiffness * coefficients[j];
        matrix[k][k] += 1 + stiffness;
      }
      if (pacer.isDue(coefficients.length ** 2)) yield;
    }
    return matrix;
  }

  /** The move of μ that causes a move of the means. */
  private changeOfShifts({ parts }: Iterate, move: Float64Array): Float64Array {
    return move.map((distance, k) => {
      const variance = Math.max(parts[k].variance, LEAST_VARIANCE);
      return (distance + (1 - variance) * dot(this.rows[k].coefficients, move)) / variance;
    });
  }

  private moved(from: Iterate, change: Float64Array, share: number, scale: number): Iterate {
    return this.evaluate(
      from.shifts.map((mu, k) => mu + share * change[k]),
      scale,
    );
  }

  /** Halves a change of μ until ψ rises. */
  private *climb(from: Iterate, change: Float64Array, scale: number): Computation<Iterate | undefined> {
    for (let share = 1; share > 1e-9; share /= 2) {
      const next = this.moved(from, change, share, scale);
      if (next.psi > from.psi) return next;
      yield;
    }
    return undefined;
  }

  private conclude(solution: Iterate, lastChange: Float64Array, scale: number): Saddle {
    this.start = solution.shifts;
    // A stage's own limits are met exactly when it is drawn, so their blurred pull is left out of its μ.
    const isBlurred = this.rows.length > this.separation.stages.length;
    const shifts = isBlurred ? this.pull(solution, true) : solution.shifts;
    // A thin interval's μ hardly moves ψ, so Newton's method stops short of it, but the slope depends on it in full.
    const slope = (): number => {
      const finished = this.moved(solution, lastChange, 1, scale);
      return this.slopeAt(finished.psi > solution.psi - CLOSE_ENOUGH ? finished : solution);
    };
    return { shifts: shifts.slice(0, this.separation.drawn), slope };
  }

  private slopeAt({ parts }: Iterate): number {
    return this.rows.reduce((slope, { lower, upper }, k) => {
      const { atLower, atUpper } = parts[k];
      return slope + (atUpper > 0 ? upper * atUpper : 0) - (atLower > 0 ? lower * atLower : 0);
    }, 0);
  }
}

function addOuterProduct(lower: readonly Float64Array[], vector: Float64Array, weight: number): void {
  for (let i = 0; i < vector.length; i++) {
    const row = lower[i];
    const factor = weight * vector[i];
    for (let j = 0; j <= i; j++) row[j] += factor * vector[j];
  }
}
