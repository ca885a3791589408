// The stopping rule of every replicated method: grow independent randomizations of a point set until Student's
// interval on their means meets the tolerance.
import { type Computation, type Progress, runBatch } from "../computation";
import { type Accuracy, type Estimate, type Tolerance, statusOf } from "../estimate";
import { InputError } from "../input-error";
import { studentQuantile } from "../special/student";

export interface ReplicatedRule {
  readonly method: string;
  /** Rough nanoseconds a point. */
  readonly cost: number;
  /** Whether a larger rule begins with the points of a smaller one. If not, `from` is always 0. */
  readonly extensible: boolean;
  /** The points in a replicate at level 0, 1, 2, …, rising; undefined past the last. */
  sizeAt(level: number): number | undefined;
  /** Each output's sum over points `from` to `to − 1` of one replicate. It must depend on its arguments alone. */
  sum(replicate: number, from: number, to: number): Computation<Float64Array>;
}

export interface Statistic {
  readonly value: number;
  readonly standardError: number;
  /** Error that the scatter of the replicates cannot show, added to the bound. */
  readonly unseenError?: number;
}

export interface ReplicatePlan {
  readonly accuracy: Accuracy;
  readonly replicates: number;
  /** The reported quantities from `means[replicate][output]`. By default, the mean of each output. */
  statistics?(means: readonly Float64Array[], evaluations: number): Statistic[];
  /** For quantities that have a tolerance of their own. */
  toleranceOf?(index: number, value: number): Tolerance;
  /** The progress to report after a level, if any. By default, the first estimate. */
  report?(first: Estimate, level: number): Progress | undefined;
}

export function meanOf(values: readonly number[]): Statistic {
  const count = values.length;
  let value = 0;
  for (let i = 0; i < count; i++) value += values[i] / count;
  // hypot keeps the squares of tiny or huge values in range.
  return { value, standardError: Math.hypot(...values.map((x) => x - value)) / Math.sqrt(count * (count - 1)) };
}

export function meanOfEachOutput(means: readonly Float64Array[]): Statistic[] {
  return Array.from(means[0], (_, output) => meanOf(means.map((replicate) => replicate[output])));
}

let lastCritical = { confidence: NaN, replicates: NaN, value: NaN };

/** The standard errors in a two-sided interval. The last answer is kept: it takes as long as a small problem. */
export function criticalValue(confidence: number, replicates: number): number {
  if (lastCritical.confidence !== confidence || lastCritical.replicates !== replicates) {
    lastCritical = { confidence, replicates, value: -studentQuantile((1 - confidence) / 2, replicates - 1) };
  }
  return lastCritical.value;
}

/** Takes means over `from` points to means over `to`. The sums added are left as they are: workers may share them. */
function updateMeans(means: Float64Array[], added: readonly Float64Array[], from: number, to: number): void {
  const kept = from / to;
  for (let replicate = 0; replicate < added.length; replicate++) {
    const sums = added[replicate];
    const mean = (means[replicate] ??= new Float64Array(sums.length));
    for (let output = 0; output < sums.length; output++)
      mean[output] = (from > 0 ? mean[output] * kept : 0) + sums[output] / to;
  }
}

/** The first level only gauges the scatter, unless it is also the last that the rule or the budget allows. */
export function* replicateEstimates(rule: ReplicatedRule, plan: ReplicatePlan): Computation<Estimate[]> {
  const { accuracy, replicates } = plan;
  if (replicates < 2) throw new InputError("replicates", "an error bound needs 2 or more. Raise it or leave it out.");
  const critical = criticalValue(accuracy.confidence, replicates);
  const statisticsOf = plan.statistics ?? meanOfEachOutput;
  const means: Float64Array[] = [];
  let earlier: Statistic[] = [];
  let size = 0;
  let evaluations = 0;
  let next = firstSize(rule, plan);

  for (let level = 0; ; level++) {
    const from = rule.extensible ? size : 0;
    const shrinkage = size / next;
    const to = (size = next);
    const cost = replicates * (to - from) * rule.cost;
    const added = yield* runBatch({ tasks: replicates, cost, run: (replicate) => rule.sum(replicate, from, to) });
    updateMeans(means, added, from, to);
    evaluations += replicates * (to - from);

    const statistics = statisticsOf(means, evaluations);
    const estimates = statistics.map(({ value, standardError, unseenError = 0 }, index): Estimate => {
      // Stopping at the first small scatter favours flukes, so it may fall no faster than 1/n from the level before.
      const scatter = Math.max(standardError, shrinkage * (earlier[index]?.standardError ?? 0));
      const error = critical * scatter + unseenError + 4 * Number.EPSILON * Math.abs(value);
      return {
        value,
        error,
        evaluations,
        method: rule.method,
        status: statusOf(value, error, plan.toleranceOf?.(index, value) ?? accuracy),
      };
    });
    earlier = statistics;
    const progress = plan.report ? plan.report(estimates[0], level) : estimates[0];
    if (progress) yield progress;

    next = rule.sizeAt(level + 1) ?? Infinity;
    const affordable = evaluations + replicates * (rule.extensible ? next - size : next) <= accuracy.maxEvaluations;
    if (!affordable || (level > 0 && estimates.every(({ status }) => status === "ok"))) return estimates;
  }
}

/** A budget too small for the first level buys what it can. */
function firstSize(rule: ReplicatedRule, { accuracy, replicates }: ReplicatePlan): number {
  const wanted = rule.sizeAt(0) ?? 1;
  const affordable = Math.floor(accuracy.maxEvaluations / replicates);
  if (affordable >= wanted) return wanted;
  const least = rule.extensible ? Math.min(wanted, 16) : wanted;
  if (affordable < least)
    throw new InputError("maxevals", `is too small for an error bound. Raise it to ${least * replicates} or more.`);
  return 2 ** Math.floor(Math.log2(affordable));
}
