// The common limit q at which a box has a given probability. The search is on Φ⁻¹ of the probability, which is nearly
// straight in asinh(q), even where heavy tails spread q over many orders of magnitude; steps and slopes are on that
// scale. Once near, one sampling plan and seed serve every q, so that differences give a clean slope.
import { type Computation, quietly } from "../computation";
import { type Estimate, type Tolerance, allowedError, resolveAccuracy, statusOf } from "../estimate";
import { logNormalPdf } from "../special/normal";
import { normalQuantile, normalQuantileFromLog } from "../special/normal-quantile";
import { studentQuantile } from "../special/student";
import { type BoxOptions, type PlanMemory, boxProbability, defaultProbabilityTolerance } from "./box";
import { type Distribution, standardize } from "./distribution";

export const TAILS = ["lower", "upper", "both"] as const;
/** All X ≤ q, all X ≥ q, or all |X| ≤ q. */
export type Tail = (typeof TAILS)[number];

/** How far Φ⁻¹(probability at q) is above Φ⁻¹(p). */
interface Reading {
  readonly q: number;
  readonly gap: number;
  readonly error: number;
}

/** The search settles on a plan when the gap is this small, and takes its slope over about as much. */
const NEAR = 0.02;
/** The share of a Newton step that may be wrong, through the slope's noise and the curve's bend. */
const STEP_DOUBT = 0.05;
/** Common random numbers cancel nearly all of this error from the slope. */
const SLOPE_ERROR = NEAR / 8;
const MOST_ROUNDS = 200;
const MOST_STEPS = 80;
/** In steps of the difference that gave the slope. */
const MOST_REACH = 16;
/** Each reading that runs out of work has taken the whole budget. */
const MOST_SHORTFALLS = 2;

class Search {
  evaluations = 0;
  method = "exact";
  isOutOfBudget = false;
  private shortfalls = 0;
  /** How far from where it was taken the last slope can be trusted. */
  private reach = 0;
  private plans?: PlanMemory;
  private readonly target: number;

  constructor(
    private readonly p: number,
    private readonly distribution: Distribution,
    private readonly isTwoSided: boolean,
    private readonly unit: number,
    private readonly options: BoxOptions,
  ) {
    this.target = normalQuantile(p);
  }

  /** A step in asinh(q / unit), which keeps all the digits of q. */
  private moved(q: number, step: number): number {
    return q * Math.cosh(step) + Math.hypot(this.unit, q) * Math.sinh(step);
  }

  private allowedStep(q: number, tolerance: Tolerance): number {
    return Math.log1p(allowedError(q, tolerance) / Math.hypot(this.unit, q));
  }

  /** `allowed` is the error allowed in the gap, supposing q to be near the answer. */
  *read(q: number, allowed: number): Computation<Reading> {
    const size = this.distribution.covariance.deviations.length;
    const box = standardize(
      this.distribution,
      new Array(size).fill(this.isTwoSided ? -q : -Infinity),
      new Array(size).fill(q),
    );
    const relTol = Math.min(1, allowed * Math.exp(logNormalPdf(this.target) - Math.log(this.p)));
    const result = yield* quietly(boxProbability(box, { ...this.options, absTol: 0, relTol }, this.plans));
    this.evaluations += result.evaluations;
    this.method = result.method;
    this.isOutOfBudget = result.status !== "ok";
    if (this.isOutOfBudget) this.shortfalls++;
    const score = normalQuantileFromLog(result.log);
    return {
      q,
      gap: score - this.target,
      error: Number.isFinite(score) ? result.relativeError * Math.exp(result.log - logNormalPdf(score)) : 0,
    };
  }

  /** Far from the answer the gap's sign is enough, and the accuracy that suits the answer could be out of reach. */
  private *glance(q: number): Computation<Reading> {
    const rough = yield* this.read(q, Infinity);
    return rough.error < Math.max(NEAR, Math.abs(rough.gap)) / 4 ? rough : yield* this.read(q, NEAR / 4);
  }

  /** Regula falsi with the Illinois rule, and halving wherever that stalls or an end is infinite. */
  *approach(low: number, high: number): Computation<{ q: number; slope: number }> {
    const { unit } = this;
    let ends = [yield* this.glance(low), yield* this.glance(high)];
    const weights = [1, 1];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const [left, right] = ends;
      const [a, b] = [Math.asinh(left.q / unit), Math.asinh(right.q / unit)];
      const share = (weights[0] * left.gap) / (weights[0] * left.gap - weights[1] * right.gap);
      const q = unit * Math.sinh(a + (b - a) * (share > 0 && share < 1 && round % 4 < 3 ? share : 0.5));
      if (!(q > left.q && q < right.q)) break;
      const reading = yield* this.glance(q);
      const side = reading.gap < 0 ? 0 : 1;
      const run = (side === 0 ? b : a) - Math.asinh(q / unit);
      const slope = (ends[1 - side].gap - reading.gap) / run;
      if (Math.abs(reading.gap) < NEAR && slope < Infinity) return { q, slope };
      ends = side === 0 ? [reading, right] : [left, reading];
      weights[side] = 1;
      weights[1 - side] /= 2;
    }
    return { q: ends[1].q, slope: NaN };
  }

  /** The slope about q, from the plan that is kept from now on. A step that proves too long is shortened. */
  *slopeAt(q: number, rough: number, tolerance: Tolerance): Computation<number> {
    this.plans = new Map();
    // Near enough to the final accuracy for the plan chosen to suit it.
    yield* this.read(q, Math.max(SLOPE_ERROR / 100, 4 * rough * this.allowedStep(q, tolerance)));
    const middle = yield* this.read(q, SLOPE_ERROR);
    for (let step = NEAR / rough, round = 0; round < 20 && !this.isOutOfBudget; round++, step /= 4) {
      const left = yield* this.read(this.moved(q, -step), SLOPE_ERROR);
      const right = yield* this.read(this.moved(q, step), SLOPE_ERROR);
      const rise = right.gap - left.gap;
      const bend = Math.abs(right.gap + left.gap - 2 * middle.gap) / rise;
      this.reach = step * Math.min(MOST_REACH, STEP_DOUBT / bend);
      if (rise > 0 && rise < Infinity && bend < STEP_DOUBT) return rise / (2 * step);
    }
    return NaN;
  }

  /**
   * Newton's steps, each reading no more accurate than its step needs. The slope is taken again once q is beyond
   * its reach or a step is longer than foretold: variables of very different sizes give the probability a plateau.
   */
  *refine(start: number, firstSlope: number, tolerance: Tolerance): Computation<{ q: number; error: number }> {
    let [q, slope, doubt, error, travel] = [start, firstSlope, NEAR / firstSlope, Infinity, 0];
    for (let round = 0; round < MOST_STEPS; round++) {
      const wanted = 0.7 * this.allowedStep(q, tolerance);
      // A deterministic method goes on to full accuracy, whatever was asked.
      const isSampled = this.plans?.size !== 0 || (this.options.method ?? "auto") !== "auto";
      const reading = yield* this.read(
        q,
        isSampled ? slope * Math.max(doubt > 12 * wanted ? doubt / 12 : 0, wanted) : 1e-12,
      );
      const step = reading.gap / slope;
      const noise =
        ((1 + STEP_DOUBT) * reading.error) / slope + (2 * Number.EPSILON * Math.abs(q)) / Math.hypot(this.unit, q);
      if (Math.abs(travel) > this.reach || Math.abs(step) > 2 * (doubt + noise)) {
        slope = this.shortfalls < MOST_SHORTFALLS ? yield* this.slopeAt(q, slope, tolerance) : NaN;
        [doubt, error, travel] = [(Math.abs(reading.gap) + NEAR) / slope, Infinity, 0];
        if (slope > 0) continue;
        break;
      }
      q = this.moved(q, -step);
      travel += step;
      doubt = noise + STEP_DOUBT * Math.abs(step);
      error = Math.hypot(this.unit, q) * Math.expm1(doubt);
      yield { evaluations: this.evaluations, value: q, error };
      const isSettled = Math.abs(step) <= 2 * noise;
      if (this.isOutOfBudget && (isSettled || this.shortfalls >= MOST_SHORTFALLS)) break;
      if (error <= allowedError(q, tolerance) && (isSampled || isSettled)) break;
    }
    return { q, error };
  }
}

/** One variable alone is likelier to be within its limits than all are; Bonferroni's bound gives the other end. */
function bracket(
  p: number,
  { covariance: { deviations }, df, mean }: Distribution,
  isTwoSided: boolean,
): [number, number] {
  const failing = Math.min(0.5, (1 - p) / deviations.length / (isTwoSided ? 2 : 1));
  const limitAt = (score: number): number =>
    Math.max(
      ...deviations.map(
        (deviation, i) => (isTwoSided ? Math.abs(mean?.[i] ?? 0) : (mean?.[i] ?? 0)) + (deviation && deviation * score),
      ),
    );
  const [low, high] = [isTwoSided ? 0 : limitAt(studentQuantile(p, df)), limitAt(-studentQuantile(failing, df))];
  const margin = 0.01 * (Math.max(...deviations) || 1);
  return [isTwoSided ? 0 : low - margin - 1e-9 * Math.abs(low), high + margin + 1e-9 * Math.abs(high)];
}

/** Where there is no slope, q is known only if the probability jumps there: at a variable with no variance. */
function atJump(
  q: number,
  { covariance, mean }: Distribution,
  isTwoSided: boolean,
  unit: number,
): { q: number; error: number } {
  const constants = Array.from(covariance.deviations, (deviation, i) => (deviation > 0 ? NaN : (mean?.[i] ?? 0)));
  const jump = (isTwoSided ? constants.map(Math.abs) : constants).find(
    (at) => Math.abs(q - at) <= 1e-12 * (unit + Math.abs(q)),
  );
  return jump === undefined ? { q, error: Infinity } : { q: jump, error: 0 };
}

/** For 0 < p < 1 and a central distribution. The tolerance is on q. */
export function* commonQuantile(
  p: number,
  distribution: Distribution,
  tail: Tail,
  options: BoxOptions = {},
): Computation<Estimate> {
  if (tail === "upper") {
    const mean = distribution.mean && Array.from(distribution.mean, (x) => -x);
    const mirrored = yield* quietly(commonQuantile(p, { ...distribution, mean }, "lower", options));
    return { ...mirrored, value: -mirrored.value };
  }
  const { deviations } = distribution.covariance;
  const unit = Math.min(...deviations.filter((deviation) => deviation > 0), Math.max(...deviations) || 1);
  const { relTol } = defaultProbabilityTolerance(deviations.length);
  // A relative tolerance alone could never be met at q = 0.
  const tolerance = resolveAccuracy(options, { relTol, absTol: relTol * unit }, 1);
  const search = new Search(p, distribution, tail === "both", unit, options);
  const [low, high] = bracket(p, distribution, tail === "both");
  const near = Number.isFinite(high - low) ? yield* search.approach(low, high) : { q: high, slope: NaN };
  const slope = near.slope > 0 ? yield* search.slopeAt(near.q, near.slope, tolerance) : NaN;
  const { q, error } =
    slope > 0 ? yield* search.refine(near.q, slope, tolerance) : atJump(near.q, distribution, tail === "both", unit);
  const advice = Number.isFinite(error)
    ? undefined
    : "The probability is too flat or too steep there to invert. Raise maxevals, or move p further from 0 and 1.";
  return {
    value: q,
    error,
    evaluations: search.evaluations,
    method: search.method,
    status: Number.isFinite(error) ? statusOf(q, error, tolerance) : "unverified",
    advice,
  };
}
