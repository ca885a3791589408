// Which way reaches the tolerance sooner depends on the box in ways that are hard to foresee. So the direct one is
// tried on a few points, then the complement if it could pay, and the one that promises less work goes on.
import { type Computation, type Progress } from "../../computation";
import { allowedError } from "../../estimate";
import { PILOT_POINTS, complementWork, isComplementWorthTrying, workLeft } from "../../kernels/shared/sampling-rules";
import { type Box, type LogEstimate, limitCount } from "../problem";
import { endsPilot, estimateByWeighing } from "./estimate";
import { isSmall, plainWeighing } from "./plain";
import { type Plan, complementPlan, factorPlan, generalPlan, isNearlyCertain } from "./plan";
import { type SovOptions, type Weighing, weighByPlan } from "./weighing";

export interface Outcome {
  readonly estimate: LogEstimate;
  readonly plan?: Plan;
}

/** Each failure has its own factorization, so the set-up grows as the fourth power of the size. */
const MOST_COMPLEMENT_VARIABLES = 120;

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
    const isDrawnWide = (plan?.terms[0].separation.spread ?? 1) > 1;
    return workLeft((sums.cost / terms) * evaluations, error / allowedError(value, this.options), isDrawnWide);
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
  const isEasy = !needsPlan && isSmall(box, options);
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
  const trialWork = complementWork(box.lower.length, terms, !direct.weighing.plan, box.df === Infinity);
  if (!hasRival || !isComplementWorthTrying(direct.progress.value, direct.workLeft, trialWork))
    return yield* direct.conclude();

  const complement = attempt(yield* complementWeighing(box, options, !needsPlan));
  yield* complement.pilot();
  if (complement.workLeft < direct.workLeft) return yield* complement.conclude(direct.progress.evaluations);
  return yield* direct.conclude(complement.progress.evaluations);
}
