// Cholesky's factorization in the order of Gibson, Glasbey and Elston (as Genz and Bretz, 2002, describe it): next comes
// the variable least likely to be within its limits, given the expected values of those before it.
//
// A variable that the stages so far determine adds its limits to the last of them. So does one that they nearly
// determine, after its small remainder has been drawn as a free normal; that turns a near jump into a kink.
import { type Computation, Pacer } from "../computation";
import { dot, zeros } from "../linalg/matrix";
import { logNormalInterval } from "../special/normal";
import type { Box } from "./problem";
import { type Constraint, type Separation, type Stage, scaledLimit } from "./separation";
import { truncate } from "./truncated-normal";

export interface OrderingOptions {
  /** A typical √(χ²/df), at which the limits are compared. */
  readonly scale?: number;
  /** A variable joins a stage when its remaining deviation is below this share of its loading on the stage. */
  readonly joinBelow?: number;
}

/** Added to the diagonal in turn until no variance comes out negative. The last exceeds what the input check lets by. */
const JITTERS = [0, 1e-12, 1e-10, 3e-8];

/** Variables without limits are allowed, and come last. */
export function* orderedCholesky(
  box: Box,
  { scale = 1, joinBelow = 0.1 }: OrderingOptions = {},
): Computation<Separation> {
  for (const jitter of JITTERS) {
    const separation = yield* new Factorization(box, scale, jitter).separate(joinBelow);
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

  constructor(
    private readonly box: Box,
    private readonly scale: number,
    jitter: number,
  ) {
    const size = box.lower.length;
    this.loadings = zeros(size, size);
    this.variances = new Float64Array(size).fill(1 + jitter);
    this.expected = Float64Array.from(box.delta);
    this.remaining = [];
    for (let i = 0; i < size; i++) this.remaining.push(i);
    this.noise = 2e-15 * (size + 4);
  }

  /** Undefined if rounding has made a variance negative. */
  *separate(joinBelow: number): Computation<Separation | undefined> {
    const { remaining, variances, loadings } = this;
    const pacer = new Pacer();
    const columnOrder: number[] = [];
    const groups: number[][] = [];
    while (remaining.length > 0) {
      const members = [this.takeLeastLikely()];
      const column = this.addColumn(members[0]);
      const joins = (i: number): boolean =>
        variances[i] <= Math.max(this.noise, (joinBelow * loadings[i][column]) ** 2);
      for (let at = remaining.findIndex(joins); at >= 0; at = remaining.findIndex(joins)) {
        const [joiner] = remaining.splice(at, 1);
        if (variances[joiner] < -this.noise) return undefined;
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
    return { stages: this.toStages(groups, columnOrder), drawn: groups.length - 1 };
  }

  private standardized(limit: number, variable: number, deviation: number): number {
    return (scaledLimit(limit, this.scale) - this.expected[variable]) / deviation;
  }

  private takeLeastLikely(): number {
    const { remaining, box } = this;
    let [best, least] = [0, Infinity];
    for (let at = 0; at < remaining.length; at++) {
      const i = remaining[at];
      const deviation = Math.sqrt(this.variances[i]);
      const logMass = logNormalInterval(
        this.standardized(box.lower[i], i, deviation),
        this.standardized(box.upper[i], i, deviation),
      );
      if (logMass < least) [best, least] = [at, logMass];
    }
    return remaining.splice(best, 1)[0];
  }

  /** Its sign turns a lone lower limit into an upper one, the only one-sided case that the samplers then need. */
  private addColumn(variable: number): number {
    const { loadings, variances, box } = this;
    const column = this.columns++;
    const pivot = Math.sqrt(variances[variable]) * (box.upper[variable] === Infinity ? -1 : 1);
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
    const mean = Math.sign(pivot) * truncate(lower, upper).mean;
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
    const coefficients = new Float64Array(stage);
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
