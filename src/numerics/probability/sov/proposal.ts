// A tilted separation made ready to sample, and what one typical path through it says about its weights.
import { dot, pooled } from "../../linalg/matrix";
import { type Constraint, type Separation, type Stage, scaledLimit, stageLimits } from "../separation";
import { type Truncation, truncate } from "../truncated-normal";
import { logNormalInterval } from "../../special/normal";
import { RadiusSampler } from "./radius";
import type { Tilt } from "./tilt";

/**
 * Its stages limit each draw less its shift. A point's weight is exp(logScale) times
 * the radius's weight · Π(mass/typical mass) · exp(exponentOffset − Σ draw·(shift + narrowing·draw)), which keeps
 * it near 1. The draws are standard: any spread is in the coefficients and the shifts.
 */
export interface Proposal extends Separation {
  readonly shifts: Float64Array;
  readonly typicalLogMasses: Float64Array;
  readonly narrowing: number;
  readonly exponentOffset: number;
  readonly logScale: number;
  /** Absent for the normal. It takes a point's first coordinate. */
  readonly radius?: RadiusSampler;
  readonly typicalScale: number;
  readonly hasBoundedWeights: boolean;
  /** The weight's relative change when every limit and every Φ is off by a relative 1. */
  readonly sensitivity: number;
  /** The coordinates in a point. */
  readonly dimension: number;
}

const UNTYPICAL = -10;

function shiftStage(
  { constraints, coordinate }: Stage,
  shifts: Float64Array,
  own: number,
  skipped: number,
  spread: number,
): Stage {
  const shift = ({ variable, pivot, coefficients, lower, upper, offset }: Constraint): Constraint => ({
    variable,
    pivot,
    coefficients: spread === 1 ? coefficients : coefficients.map((c) => c * spread),
    lower,
    upper,
    offset: offset + dot(coefficients, shifts) + own,
  });
  return { constraints: constraints.map(shift), coordinate: coordinate + skipped };
}

/** The size of the terms that make up a stage's limits, and so of their rounding. */
function magnitude(
  { coefficients, lower, upper, offset }: Constraint,
  means: Float64Array,
  scale: number,
  part: Truncation,
): number {
  let terms = 1 + Math.abs(offset);
  for (let j = 0; j < coefficients.length; j++) terms += Math.abs(coefficients[j] * means[j]);
  const atEnd = (limit: number, density: number): number =>
    density > 0 && Number.isFinite(limit) ? density * (terms + Math.abs(scaledLimit(limit, scale))) : 0;
  return atEnd(lower, part.atLower) + atEnd(upper, part.atUpper);
}

export function toProposal(separation: Separation, { shifts, scale, hasBoundedWeights }: Tilt, df: number): Proposal {
  const { drawn, spread = 1 } = separation;
  const radius = df === Infinity ? undefined : new RadiusSampler(df, scale);
  const stages = separation.stages.map((stage, k) =>
    shiftStage(stage, shifts, k < drawn ? shifts[k] : 0, radius ? 1 : 0, spread),
  );
  const means = pooled(drawn);
  const typicalLogMasses = pooled(stages.length);
  const limits = new Float64Array(2);
  let logScale = (radius?.logScale ?? 0) + drawn * Math.log(spread);
  let sensitivity = 0;
  stages.forEach((stage, k) => {
    stageLimits(stage, means, scale, limits);
    // Where several limits leave next to nothing on this one path, the first alone says what is typical.
    if (stage.constraints.length > 1 && logNormalInterval(limits[0], limits[1]) < UNTYPICAL)
      stageLimits({ ...stage, constraints: stage.constraints.slice(0, 1) }, means, scale, limits);
    const part = truncate(limits[0], limits[1]);
    typicalLogMasses[k] = part.logMass;
    logScale += part.logMass;
    sensitivity += 0.3 + (stage.constraints.length > 0 ? magnitude(stage.constraints[0], means, scale, part) : 0);
    if (k >= drawn) return;
    means[k] = part.mean;
    logScale -= shifts[k] * (shifts[k] / 2 + part.mean);
    sensitivity += Math.abs(shifts[k]) * (1 + Math.abs(part.mean));
  });
  const dimension = Math.max(1, drawn + (radius ? 1 : 0));
  return {
    stages,
    drawn,
    hasBoundedWeights,
    shifts: spread === 1 ? shifts : shifts.map((shift) => shift * spread),
    narrowing: (spread * spread - 1) / 2,
    typicalLogMasses,
    exponentOffset: dot(shifts, means),
    logScale,
    radius,
    typicalScale: scale,
    sensitivity,
    dimension,
  };
}

/** The multiplications that one point's limits take. */
export function termCount({ stages, drawn }: Separation): number {
  return stages.reduce((sum, { constraints }, k) => sum + constraints.length * Math.min(k, drawn), 0);
}
