// Globally adaptive integration in 1 to 15 variables, of one integrand or several: refine the piece with the largest
// error until the errors add up to the tolerance. Gauss-Kronrod with extrapolation in one variable, symmetric rules
// with null-rule errors above. Without a guard it knows only its samples, and can miss a narrow peak or a jump.
import type { Computation } from "../computation";
import {
  type Accuracy,
  type AccuracyOptions,
  DETERMINISTIC_TOLERANCE,
  type Estimate,
  allowedError,
  resolveAccuracy,
  statusOf,
} from "../estimate";
import { InputError } from "../input-error";
import { withCommas } from "../rules";
import { type Box, unitCube, widestAxis } from "./adaptive/box";
import { divergenceAtInfinity, divergenceAtPole } from "./adaptive/divergence";
import type { Guard } from "./adaptive/guard";
import { emptyPiece } from "./adaptive/piece";
import { Refiner } from "./adaptive/refiner";
import { Sampler } from "./adaptive/sampler";
import { Subdivision } from "./adaptive/subdivision";
import { adviceOn } from "./adaptive/verdict";
import type { Integrand } from "./integrand";

export interface AdaptiveProblem {
  readonly integrand: Integrand;
  readonly box: Box;
  /** Fixes the rule. Without it, smooth parts may take product Gauss rules. */
  readonly degree?: number;
  readonly guard?: Guard;
  /** With no guard, the integrand is first surveyed for hidden features, unless it is known to have none. */
  readonly isSmooth?: boolean;
}

/** An integration that can be run again, with a tighter tolerance or a larger budget, and keeps its work. */
export interface ResumableIntegration {
  run(options: AccuracyOptions): Computation<Estimate[]>;
}

export function checkBudget({ maxEvaluations }: Accuracy, least: number): void {
  if (maxEvaluations < least)
    throw new InputError("maxevals", `is too small for an error bound. Raise it to ${withCommas(least)} or more.`);
}

/**
 * For this much work an integrand is followed below abstol. A tiny integral then gets its digits rather than 0, and
 * without a guard a faint slope may be the foot of a peak, which is worth following to at least BLIND_SHARE.
 */
const CURIOUS_WORK = 200_000;
const BLIND_SHARE = 1e-3;

export class AdaptiveIntegration implements ResumableIntegration {
  private readonly refiner: Refiner;
  private readonly parts: Subdivision;
  private readonly isBlind: boolean;
  private steps = 0;

  constructor(private readonly problem: AdaptiveProblem) {
    const { integrand, box, degree, guard, isSmooth } = problem;
    this.refiner = new Refiner(new Sampler(integrand), box, degree, guard);
    this.parts = new Subdivision(integrand.dimension, integrand.outputs);
    this.isBlind = !guard && !isSmooth;
  }

  *run(options: AccuracyOptions): Computation<Estimate[]> {
    const { refiner, parts } = this;
    const stepSize = 2 * refiner.rule.size + 4;
    const accuracy = resolveAccuracy(options, DETERMINISTIC_TOLERANCE, refiner.sampler.cost + 3000 / stepSize);
    if (this.steps === 0) {
      checkBudget(accuracy, refiner.rule.size + stepSize);
      yield* this.start(accuracy);
    }
    for (let report = 0; parts.worst && refiner.work + stepSize <= accuracy.maxEvaluations; this.steps++) {
      const allowed = this.allowed(accuracy);
      if (allowed.every((tolerance, k) => this.isDone(k, tolerance))) break;
      parts.weigh(allowed);
      const share = 0.5 / (parts.size + Math.sqrt(this.steps));
      const budget = accuracy.maxEvaluations - refiner.work - stepSize;
      parts.replaceWorst(yield* refiner.refine(parts.worst, { allowed, share, budget }));
      if (refiner.work < report) continue;
      report = 1.2 * refiner.work;
      yield { evaluations: refiner.sampler.evaluations, value: parts.values[0], error: parts.error(0) };
    }
    return parts.values.map((_, k) => this.estimate(k, accuracy));
  }

  /** One rule is never believed alone, unless the guard has seen the whole box. */
  private *start(accuracy: Accuracy): Computation<void> {
    const { box, guard } = this.problem;
    const allowed = this.allowed(accuracy);
    const queue = [{ piece: yield* this.refiner.first(box, allowed), depth: 0 }];
    if (!queue[0].piece.isClear) yield* this.lookForDivergence();
    for (const { piece, depth } of queue) {
      const hasBudget = this.refiner.work + 2 * this.refiner.rule.size <= accuracy.maxEvaluations / 4;
      const isDoubted = !guard || (box.lower.length === 1 && piece.masses.some((mass) => mass > 0));
      if (depth === 0 ? isDoubted : this.isBlind && hasBudget && this.needsSurvey(piece.box, depth)) {
        const next = piece.next === "cut" ? "cut" : "halve";
        const axis = this.isBlind || piece.next === "none" ? widestAxis(piece.box, box) : piece.axis;
        const parts = yield* this.refiner.refine({ ...piece, axis, next }, { allowed, share: 0, budget: 0 });
        queue.push(...parts.map((part) => ({ piece: part, depth: depth + 1 })));
      } else this.parts.add(piece);
    }
    this.steps = 1;
  }

  /** In one variable, poles are judged as they are reached. */
  private *lookForDivergence(): Computation<void> {
    const { box, guard } = this.problem;
    const places = yield* divergenceAtInfinity(this.refiner.sampler, box);
    if (guard && box.lower.length > 1 && (yield* guard.inspect(box)).singular)
      for (let k = 0; k < places.length; k++) places[k] ??= yield* divergenceAtPole(guard, box, k);
    for (const place of new Set(places)) {
      const errors = places.map((other) => (other === place ? Infinity : 0));
      if (place) this.parts.add(emptyPiece(place, errors, "none"));
    }
  }

  /** An even grid, and in one variable a graded one towards each end and 0, where features are likeliest. */
  private needsSurvey({ lower, upper }: Box, depth: number): boolean {
    const whole = this.problem.box;
    if (lower.length > 1) return depth < 6 && 2 ** depth * this.refiner.rule.size < 2e4;
    const isAtLandmark = lower[0] === whole.lower[0] || upper[0] === whole.upper[0] || lower[0] * upper[0] <= 0;
    const isNarrow = upper[0] - lower[0] < 1e-4 * Math.min(1, whole.upper[0] - whole.lower[0]);
    const isAtInfinity = upper[0] - lower[0] === Infinity;
    return depth < 5 || (isAtLandmark && (isAtInfinity ? depth < 7 : depth < 60 && !isNarrow));
  }

  private allowed(accuracy: Accuracy): number[] {
    const { values, masses, settledErrors } = this.parts;
    const share = Math.min(accuracy.relTol || Infinity, this.isBlind ? BLIND_SHARE : Infinity);
    const isCurious = share < Infinity && !this.problem.isSmooth && this.refiner.work < CURIOUS_WORK;
    return values.map((value, k) => {
      // An output that diverges must not draw work from the others.
      if (settledErrors[k] === Infinity) return Number.MAX_VALUE;
      return Math.min(allowedError(value, accuracy), isCurious ? share * masses[k] : Infinity);
    });
  }

  /** Met, or so much of the error is beyond help that more work would not halve it. */
  private isDone(output: number, tolerance: number): boolean {
    const [error, settled] = [this.parts.error(output), this.parts.settledErrors[output]];
    return error <= tolerance || (settled > tolerance && error <= (this.parts.overflowed ? 100 : 2) * settled);
  }

  private estimate(output: number, accuracy: Accuracy): Estimate {
    const { parts, refiner } = this;
    const [value, error] = [parts.values[output], parts.error(output)];
    const method = this.problem.integrand.dimension === 1 ? "gauss-kronrod" : "adaptive";
    const found = { value, error, evaluations: refiner.sampler.evaluations, method };
    if (this.isBlind && parts.masses[output] === 0 && error === 0)
      return {
        ...found,
        status: "unverified",
        advice: "f was 0 at every point tried. Narrow the limits to where it is not.",
      };
    const status = statusOf(value, error, accuracy);
    const advice = status === "ok" ? undefined : adviceOn(parts, output, allowedError(value, accuracy));
    return advice ? { ...found, status, advice } : { ...found, status };
  }
}

/** Integrates over the unit cube an integrand known to have no narrow features, at no cost for looking for any. */
export function adaptiveCubature(
  integrand: Integrand,
  options: AccuracyOptions & { readonly degree?: number } = {},
): Computation<Estimate[]> {
  const box = unitCube(integrand.dimension);
  return new AdaptiveIntegration({ integrand, box, degree: options.degree, isSmooth: true }).run(options);
}
