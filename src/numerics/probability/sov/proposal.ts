// A tilted separation made ready to sample, and what one typical path through it says about its weights.
import { dot, pooled } from "../../linalg/matrix";
import { norm } from "../../linalg/vector";
import { logNormalInterval } from "../../special/normal";
import { type Constraint, type Separation, type Stage, stageLimits } from "../separation";
import { type Truncation, truncate } from "../truncated-normal";
import { RadiusSampler } from "./radius";
import type { Tilt } from "./tilt";

/**
 * Its stages limit each draw less its shift. A point's weight is exp(logScale) times the radius's weight, times
 * Π(mass/typical mass) · exp(exponentOffset − Σ draw·(shift + narrowing·draw)), which keeps it near 1.
 * The draws are standard: any spread is in the coefficients and the shifts.
 */
export interface Proposal extends Separation {
  readonly isTilted: boolean;
  readonly hasBoundedWeights: boolean;
  readonly shifts: Float64Array;
  readonly narrowing: number;
  readonly exponentOffset: number;
  readonly typicalLogMasses: Float64Array;
  readonly logScale: number;
  /** Absent for the normal. It takes a point's first coordinate. */
  readonly radius?: RadiusSampler;
  /** The weight's relative change when every limit and every Φ is off by a relative 1. */
  readonly sensitivity: number;
  /** What the kernel adds to that by subtracting two Φ near 1. Weights in logarithms take the other tail instead. */
  readonly cancellation: number;
  /** As logarithms: the largest or smallest number that its arithmetic meets, and the least mass of a stage. */
  readonly extent: { readonly logRange: number; readonly stageDepth: number };
  /** The coordinates in a point. */
  readonly dimension: number;
}

const UNTYPICAL = -10;
/** A draw is seldom further than this from its mean. */
const DRAW_RANGE = 6;
/** Beside that of a limit. */
const ROUNDING_OF_PHI = 0.3;
const limits = new Float64Array(2);

function shiftedStages({ stages, drawn, spread = 1 }: Separation, shifts: Float64Array, skipped: number): Stage[] {
  return stages.map(({ constraints, coordinate }, k) => ({
    constraints: constraints.map(({ variable, pivot, coefficients, lower, upper, offset }) => {
      const spreadOut = spread === 1 ? coefficients : pooled(coefficients.length);
      for (let j = 0; spread !== 1 && j < coefficients.length; j++) spreadOut[j] = spread * coefficients[j];
      return {
        variable,
        pivot,
        coefficients: spreadOut,
        lower,
        upper,
        offset: offset + dot(coefficients, shifts) + (k < drawn ? shifts[k] : 0),
      };
    }),
    coordinate: coordinate + skipped,
  }));
}

function typicalPart(stage: Stage, means: Float64Array, scale: number): Truncation {
  stageLimits(stage, means, scale, limits);
  // Where several limits leave next to nothing on this one path, the first alone says what is typical.
  if (stage.constraints.length > 1 && logNormalInterval(limits[0], limits[1]) < UNTYPICAL) {
    stageLimits({ ...stage, constraints: stage.constraints.slice(0, 1) }, means, scale, limits);
  }
  return truncate(limits[0], limits[1]);
}

/** Rounding moves a limit by a share of the terms that make it up. */
function sensitivityOf(
  { coefficients, lower, upper, offset }: Constraint,
  means: Float64Array,
  scale: number,
  part: Truncation,
): number {
  let terms = 1 + Math.abs(offset);
  for (let j = 0; j < coefficients.length; j++) terms += Math.abs(coefficients[j] * means[j]);
  const atLower = lower > -Infinity ? part.atLower * (terms + Math.abs(lower * scale)) : 0;
  const atUpper = upper < Infinity ? part.atUpper * (terms + Math.abs(upper * scale)) : 0;
  return ROUNDING_OF_PHI + atLower + atUpper;
}

function cancellationOf({ lower }: Constraint, { mean, logMass }: Truncation): number {
  return lower > -Infinity && mean > 0 ? ROUNDING_OF_PHI * Math.expm1(-logMass) : 0;
}

const sizeOf = (x: number): number => (x > -Infinity && x < Infinity ? Math.abs(x) : 0);

export function toProposal(separation: Separation, { shifts, scale, hasBoundedWeights }: Tilt, df: number): Proposal {
  const { drawn, spread = 1 } = separation;
  const radius = df === Infinity ? undefined : new RadiusSampler(df, scale);
  const tiltSize = norm(shifts);
  const isTilted = tiltSize > 0 || spread !== 1;
  const stages = isTilted || radius ? shiftedStages(separation, shifts, radius ? 1 : 0) : separation.stages;
  const means = pooled(drawn);
  const typicalLogMasses = pooled(stages.length);
  let logScale = (radius?.logScale ?? 0) + drawn * Math.log(spread);
  let [sensitivity, cancellation, depth, stageDepth, largest] = [0, 0, 0, 0, 1];
  for (let k = 0; k < stages.length; k++) {
    const { constraints } = stages[k];
    const part = typicalPart(stages[k], means, scale);
    typicalLogMasses[k] = part.logMass;
    depth -= part.logMass;
    stageDepth = Math.max(stageDepth, -part.logMass);
    sensitivity += constraints.length > 0 ? sensitivityOf(constraints[0], means, scale, part) : 1;
    if (constraints.length > 0) cancellation += cancellationOf(constraints[0], part);
    for (let i = 0; i < constraints.length; i++) {
      const { lower, upper, offset, pivot } = constraints[i];
      largest = Math.max(largest, sizeOf(lower), sizeOf(upper), Math.abs(offset), Math.abs(1 / pivot));
    }
    if (k >= drawn) continue;
    means[k] = part.mean;
    logScale -= shifts[k] * (shifts[k] / 2 + part.mean);
    sensitivity += Math.abs(shifts[k]) * (1 + Math.abs(part.mean));
  }
  // With bounded weights the product of the masses cannot overflow, however small they all are.
  const logRange = Math.max(
    hasBoundedWeights ? 0 : depth,
    DRAW_RANGE * spread * tiltSize,
    Math.log(largest),
    2 * Math.abs(Math.log(scale)),
  );
  return {
    stages,
    drawn,
    isTilted,
    hasBoundedWeights,
    shifts: spread === 1 ? shifts : shifts.map((shift) => shift * spread),
    narrowing: (spread * spread - 1) / 2,
    exponentOffset: dot(shifts, means),
    typicalLogMasses,
    logScale: logScale - depth,
    radius,
    sensitivity,
    cancellation,
    extent: { logRange, stageDepth },
    dimension: Math.max(1, drawn + (radius ? 1 : 0)),
  };
}

/** The multiplications that one point's limits take. */
export function termCount({ stages, drawn }: Separation): number {
  let count = 0;
  for (let k = 0; k < stages.length; k++) count += stages[k].constraints.length * Math.min(k, drawn);
  return count;
}
