// Which plan reaches the tolerance sooner depends on the box in ways that are hard to foresee. So the direct plan is
// tried on a few points, then the complement if it could pay, and the one that promises less work goes on.
import { type Computation, type Progress, isBatch } from "../../computation";
import { allowedError } from "../../estimate";
import type { Box, LogEstimate } from "../problem";
import { PILOT_POINTS, type Sampling, type SovOptions, startSampling } from "./estimate";
import { type Plan, complementPlan, factorPlan, generalPlan, isNearlyCertain } from "./plan";

export interface Outcome {
  readonly plan: Plan;
  readonly estimate: LogEstimate;
}

/** The complement's error is absolute, so it cannot serve a small probability. */
const LEAST_FOR_COMPLEMENT = 0.03;
/** Each failure has its own factorization, so the set-up grows as the fourth power of the size. */
const MOST_COMPLEMENT_VARIABLES = 120;
/** The error falls as about this power of the points: far faster where a few factors are drawn wide. */
const RATE = { plain: 0.85, spread: 2.5 };

/** A plan being carried out, which can be left after its pilot and taken up again. */
class Attempt {
  private result?: LogEstimate;
  private progress: Progress = { evaluations: 0, value: 0, error: Infinity };

  constructor(
    private readonly plan: Plan,
    private readonly sampling: Sampling,
  ) {}

  get value(): number {
    return this.progress.value;
  }

  get evaluations(): number {
    return this.progress.evaluations;
  }

  /** Runs for so many more levels, or to the end. */
  *advance(levels: number): Computation<void> {
    const { run } = this.sampling;
    let answer: Float64Array[] | undefined;
    while (levels > 0 && !this.result) {
      const step = run.next(answer);
      if (step.done) {
        this.result = step.value;
        return;
      }
      if (step.value && !isBatch(step.value)) {
        this.progress = step.value;
        levels--;
      }
      answer = yield step.value;
    }
  }

  /** Rough nanoseconds still needed. */
  workLeft(options: SovOptions): number {
    const { evaluations, value, error } = this.progress;
    const excess = error / allowedError(value, options);
    const isSpread = (this.plan.terms[0].separation.spread ?? 1) > 1;
    return excess <= 1
      ? 0
      : this.sampling.cost * evaluations * (1.4 * excess ** (1 / RATE[isSpread ? "spread" : "plain"]) - 1);
  }

  *conclude(spentElsewhere = 0): Computation<Outcome> {
    yield* this.advance(Infinity);
    const estimate = this.result!;
    return { plan: this.plan, estimate: { ...estimate, evaluations: estimate.evaluations + spentElsewhere } };
  }
}

function* attempt(plan: Plan, box: Box, options: SovOptions): Computation<Attempt> {
  return new Attempt(plan, yield* startSampling(plan, box, options));
}

export function* followPlan(plan: Plan, box: Box, options: SovOptions): Computation<Outcome> {
  return yield* (yield* attempt(plan, box, options)).conclude();
}

/** Rough nanoseconds to set up the complement's terms and run their pilot. */
function complementWork({ lower: { length }, df }: Box, terms: number): number {
  const perTerm =
    4000 + 600 * length + 8 * length ** 2 + length ** 3 / 30 + PILOT_POINTS * length * (1.5 + length / 150);
  return terms * (perTerm + (df === Infinity ? 0 : 20_000 + 100 * PILOT_POINTS));
}

export function* chooseAndSample(box: Box, options: SovOptions): Computation<Outcome> {
  const terms = box.lower.reduce(
    (count, lower, i) => count + Number(lower > -Infinity) + Number(box.upper[i] < Infinity),
    0,
  );
  const budget = options.maxEvaluations ?? Infinity;
  // Each plan leaves the other enough of the budget for its pilot, and the complement's is the larger.
  const reserve = 4 * terms * PILOT_POINTS * Math.ceil((options.replicates ?? 1) / 10);
  const hasRival = box.lower.length <= MOST_COMPLEMENT_VARIABLES && budget > 4 * reserve;
  if (hasRival && isNearlyCertain(box)) return yield* followPlan(yield* complementPlan(box), box, options);

  const shared = hasRival && budget < Infinity ? { ...options, maxEvaluations: budget - reserve } : options;
  const direct = yield* attempt((yield* factorPlan(box)) ?? (yield* generalPlan(box)), box, shared);
  if (!hasRival) return yield* direct.conclude();
  yield* direct.advance(2);
  if (direct.value < LEAST_FOR_COMPLEMENT || direct.workLeft(options) < 1.5 * complementWork(box, terms))
    return yield* direct.conclude();

  const complement = yield* attempt(yield* complementPlan(box), box, shared);
  yield* complement.advance(2);
  const [winner, loser] =
    complement.workLeft(options) < direct.workLeft(options) ? [complement, direct] : [direct, complement];
  return yield* winner.conclude(loser.evaluations);
}
