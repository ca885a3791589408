// Which way reaches the tolerance sooner depends on the box in ways that are hard to foresee. So the direct one is
// tried on a few points, then the complement if it could pay, and the one that promises less work goes on.
import { type Computation, type Progress } from "../../computation";
import { allowedError } from "../../estimate";
import { type Box, type LogEstimate, limitCount } from "../problem";
import { PILOT_POINTS, endsPilot, estimateByWeighing } from "./estimate";
import { plainWeighing } from "./plain-weighing";
import { type Plan, complementPlan, factorPlan, generalPlan, isNearlyCertain } from "./plan";
import { type SovOptions, type Weighing, weighByPlan } from "./weighing";

export interface Outcome {
  readonly estimate: LogEstimate;
  readonly plan?: Plan;
}

/** The complement's error is absolute, so it cannot serve a small probability. */
const LEAST_FOR_COMPLEMENT = 0.03;
/** Each failure has its own factorization, so the set-up grows as the fourth power of the size. */
const MOST_COMPLEMENT_VARIABLES = 120;
/** A box no larger, at a tolerance no tighter, is sampled in less time than its factors take to set up. */
const TOO_EASY_FOR_FACTORS = { size: 15, tolerance: 5e-5 };
/** The error falls as about this power of the points: far faster where a few factors are drawn wide. */
const RATE = { plain: 0.85, spread: 2.5 };

/** An estimate under way, which can be left after its pilot and taken up again. */
class Attempt {
  progress: Progress = { evaluations: 0, value: 0, error: Infinity };
  private result?: LogEstimate;
  private readonly run: Computation<LogEstimate>;

  constructor(
    readonly weighing: Weighing,
    box: Box,
    private readonly options: SovOptions,
    maxEvaluations?: number,
  ) {
    this.run = estimateByWeighing(weighing, box, options, maxEvaluations);
  }

  *pilot(): Computation<void> {
    for (let step = this.run.next(); ; step = this.run.next(yield step.value)) {
      if (step.done) {
        this.result = step.value;
        return;
      }
      if (!endsPilot(step.value)) continue;
      this.progress = step.value;
      if (this.options.isTraced) yield step.value;
      return;
    }
  }

  /** Rough nanoseconds still needed. */
  get workLeft(): number {
    const { evaluations, value, error } = this.progress;
    const { sums, terms, plan } = this.weighing;
    const excess = error / allowedError(value, this.options);
    const rate = (plan?.terms[0].separation.spread ?? 1) > 1 ? RATE.spread : RATE.plain;
    return excess <= 1 ? 0 : (sums.cost / terms) * evaluations * (1.4 * excess ** (1 / rate) - 1);
  }

  *conclude(spentElsewhere = 0): Computation<Outcome> {
    const { log, relativeError, evaluations, method } = this.result ?? (yield* this.run);
    return {
      plan: this.weighing.plan,
      estimate: { log, relativeError, evaluations: evaluations + spentElsewhere, method },
    };
  }
}

function* directWeighing(box: Box, options: SovOptions, needsPlan: boolean): Computation<Weighing> {
  const { size, tolerance } = TOO_EASY_FOR_FACTORS;
  const isEasy = !needsPlan && box.lower.length <= size && Math.max(options.absTol, options.relTol) >= tolerance;
  const easy = isEasy && plainWeighing(box, options, false);
  if (easy) return easy;
  const byFactors = yield* factorPlan(box);
  const plain = !byFactors && !needsPlan && !isEasy && plainWeighing(box, options, false);
  return plain || (yield* weighByPlan(byFactors ?? (yield* generalPlan(box)), box, options));
}

function* complementWeighing(box: Box, options: SovOptions, isPlain: boolean): Computation<Weighing> {
  return (
    (isPlain && plainWeighing(box, options, true)) || (yield* weighByPlan(yield* complementPlan(box), box, options))
  );
}

/** Rough nanoseconds to set up the complement's terms and run their pilot. */
function complementWork({ lower: { length }, df }: Box, terms: number, isPlain: boolean): number {
  const setUp = isPlain
    ? 300 * length + length ** 3 / 20
    : 10_000 + 3000 * length + 20 * length ** 2 + length ** 3 / 20;
  const pilot = PILOT_POINTS * (length * (1.5 + length / 150) + (df === Infinity ? 10 : 400));
  return (isPlain ? 100_000 : 300_000) + terms * (setUp + pilot);
}

/** With `needsPlan`, the outcome has a plan that serves for nearby limits. */
export function* chooseAndSample(box: Box, options: SovOptions, needsPlan: boolean): Computation<Outcome> {
  const terms = limitCount(box);
  const budget = options.maxEvaluations ?? Infinity;
  // Each way leaves the other enough of the budget for its pilot, and the complement's is the larger.
  const reserve = 4 * terms * PILOT_POINTS * Math.ceil((options.replicates ?? 1) / 8);
  const hasRival = box.lower.length <= MOST_COMPLEMENT_VARIABLES && budget > 4 * reserve;
  const share = hasRival && budget < Infinity ? budget - reserve : options.maxEvaluations;
  const attempt = (weighing: Weighing): Attempt => new Attempt(weighing, box, options, share);
  if (hasRival && isNearlyCertain(box))
    return yield* attempt(yield* complementWeighing(box, options, false)).conclude();

  const direct = attempt(yield* directWeighing(box, options, needsPlan));
  yield* direct.pilot();
  const isPlain = !direct.weighing.plan;
  const isWorthTrying =
    hasRival &&
    direct.progress.value >= LEAST_FOR_COMPLEMENT &&
    direct.workLeft > 1.2 * complementWork(box, terms, isPlain);
  if (!isWorthTrying) return yield* direct.conclude();

  const complement = attempt(yield* complementWeighing(box, options, !needsPlan));
  yield* complement.pilot();
  if (direct.workLeft <= complement.workLeft) return yield* direct.conclude(complement.progress.evaluations);
  return yield* complement.conclude(direct.progress.evaluations);
}
