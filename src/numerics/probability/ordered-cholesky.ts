// Cholesky's factorization in the order of Gibson, Glasbey and Elston (as Genz and Bretz, 2002, describe it): next comes
// the variable least likely to be within its limits, given the expected values of those before it.
//
// A variable that the stages so far determine adds its limits to the last of them. So does one that they nearly
// determine, after its small remainder has been drawn as a free normal; that turns a near jump into a kink.
import { type Computation, Pacer } from "../computation";
import { dot, pooled, pooledRows } from "../linalg/matrix";
import { logNormalInterval, normalCdf } from "../special/normal";
import type { Box } from "./problem";
import { type Constraint, type Separation, type Stage, scaledLimit } from "./separation";
import { truncate } from "./truncated-normal";

export interface OrderingOptions {
  /** A typical √(χ²/df), at which the limits are compared. */
  readonly scale?: number;
}

export interface OrderedSeparation extends Separation {
  /** ln of the probability as the expected values have it: a rough guide. */
  readonly logGuess: number;
}

/** A variable joins a stage when its remaining deviation is below this share of its loading on the stage. */
const JOIN_BELOW = 0.1;

/** Added to the diagonal in turn until no variance comes out negative. The last exceeds what the input check lets by. */
const JITTERS = [0, 3e-10, 3e-8];
/** A variance this far below 0 is rounding that small pivots have magnified. */
const NEGATIVE_BY_ROUNDING = -1e-11;

/** Variables without limits are allowed, and come last. */
export function* orderedCholesky(box: Box, { scale = 1 }: OrderingOptions = {}): Computation<OrderedSeparation> {
  for (const jitter of JITTERS) {
    const separation = yield* new Factorization(box, scale, jitter).separate();
    if (separation) return separation;
  }
  throw new Error("the correlation matrix is not positive semidefinite");
}

class Factorization {
  private readonly loadings: Float64Array[];
  private readonly variances: Float64Array;
  private readonly expected: Float64Array;
  private readonly remaining: number[];
  private readonly noise: number;
  private columns = 0;
  private logGuess = 0;

  constructor(
    private readonly box: Box,
    private readonly scale: number,
    jitter: number,
  ) {
    const size = box.lower.length;
    this.loadings = pooledRows(size, size);
    this.variances = pooled(size).fill(1 + jitter);
    this.expected = pooled(size);
    this.expected.set(box.delta);
    this.remaining = [];
    for (let i = 0; i < size; i++) this.remaining.push(i);
    this.noise = 2e-15 * (size + 20);
  }

  /** Undefined if rounding has made a variance negative. */
  *separate(): Computation<OrderedSeparation | undefined> {
    const { remaining, variances, loadings } = this;
    const pacer = new Pacer();
    const columnOrder: number[] = [];
    const groups: number[][] = [];
    while (remaining.length > 0) {
      const members = [this.takeLeastLikely()];
      const column = this.addColumn(members[0]);
      const joins = (i: number): boolean =>
        variances[i] <= Math.max(this.noise, (JOIN_BELOW * loadings[i][column]) ** 2);
      for (let at = remaining.findIndex(joins); at >= 0; at = remaining.findIndex(joins)) {
        const [joiner] = remaining.splice(at, 1);
        if (variances[joiner] < NEGATIVE_BY_ROUNDING) return undefined;
        members.push(joiner);
        if (variances[joiner] > this.noise) {
          columnOrder.push(this.addColumn(joiner));
          groups.push([]);
        }
        if (pacer.isDue(remaining.length * this.columns)) yield;
      }
      columnOrder.push(column);
      groups.push(members);
      this.condition(members[0], column);
      if (pacer.isDue(remaining.length * (this.columns + 50))) yield;
    }
    return { stages: this.toStages(groups, columnOrder), drawn: groups.length - 1, logGuess: this.logGuess };
  }

  private standardized(limit: number, variable: number, deviation: number): number {
    return (scaledLimit(limit, this.scale) - this.expected[variable]) / deviation;
  }

  private takeLeastLikely(): number {
    const { remaining, box } = this;
    let best = 0;
    let most = -1;
    for (let at = 0; at < remaining.length; at++) {
      const i = remaining[at];
      const deviation = Math.sqrt(this.variances[i]);
      const lower = this.standardized(box.lower[i], i, deviation);
      const upper = this.standardized(box.upper[i], i, deviation);
      // The chance of failing is quick, and has the digits while it is not near 1; past that, the logarithm takes over.
      const failure = (lower > -Infinity ? normalCdf(lower) : 0) + (upper < Infinity ? normalCdf(-upper) : 0);
      const unlikeliness = failure < 0.99 ? failure : -logNormalInterval(lower, upper);
      if (unlikeliness > most) {
        best = at;
        most = unlikeliness;
      }
    }
    return remaining.splice(best, 1)[0];
  }

  /** Its sign puts the interval on the lower side, where Φ has its digits; a lone lower limit becomes an upper one. */
  private addColumn(variable: number): number {
    const { loadings, variances, box } = this;
    const column = this.columns++;
    const pivot = Math.sqrt(variances[variable]) * (box.lower[variable] > -box.upper[variable] ? -1 : 1);
    loadings[variable][column] = pivot;
    for (const i of this.remaining) {
      const loading = (box.correlation[variable][i] - dot(loadings[i], loadings[variable], column)) / pivot;
      loadings[i][column] = loading;
      variances[i] -= loading * loading;
    }
    return column;
  }

  private condition(variable: number, column: number): void {
    const pivot = this.loadings[variable][column];
    const lower = this.standardized(this.box.lower[variable], variable, Math.abs(pivot));
    const upper = this.standardized(this.box.upper[variable], variable, Math.abs(pivot));
    const part = truncate(lower, upper);
    const mean = Math.sign(pivot) * part.mean;
    this.logGuess += part.logMass;
    for (const i of this.remaining) this.expected[i] += this.loadings[i][column] * mean;
  }

  private toStages(groups: readonly number[][], columnOrder: readonly number[]): Stage[] {
    let limited = 0;
    let free = groups.filter((members) => members.length > 0).length - 1;
    return groups.map((members, stage) => ({
      constraints: members.map((variable) => this.toConstraint(variable, columnOrder, stage)),
      coordinate: stage === groups.length - 1 ? stage : members.length > 0 ? limited++ : free++,
    }));
  }

  private toConstraint(variable: number, columnOrder: readonly number[], stage: number): Constraint {
    const loadings = this.loadings[variable];
    // A joiner that only the free remainders determine has no loading here; a tiny one keeps its limits as a step.
    const pivot = loadings[columnOrder[stage]] || 1e-30;
    const coefficients = pooled(stage);
    for (let j = 0; j < stage; j++) coefficients[j] = loadings[columnOrder[j]] / pivot;
    return constraintOf(this.box, variable, pivot, coefficients);
  }
}

export function constraintOf(box: Box, variable: number, pivot: number, coefficients: Float64Array): Constraint {
  const [a, b] = [box.lower[variable] / pivot, box.upper[variable] / pivot];
  return {
    variable,
    pivot,
    coefficients,
    lower: Math.min(a, b),
    upper: Math.max(a, b),
    offset: box.delta[variable] / pivot,
  };
}
