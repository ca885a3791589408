// From the means of replicates, and what they cannot show, to the quantities reported and the reason for a miss.
import type { Estimate } from "../../estimate";
import { type Statistic, meanOf, meanOfEachOutput } from "../replicates";
import { EACH_INTEGRAL, type Quantities } from "./quantities";
import type { Unseen } from "./unseen";

/** A function of the pooled means, with the jackknife's standard error. */
export function statisticsOf(
  quantities: Quantities,
  means: readonly Float64Array[],
  unseen: number[],
  critical: number,
): Statistic[] {
  const integrals = meanOfEachOutput(means);
  if (quantities === EACH_INTEGRAL) return integrals.map((integral, k) => ({ ...integral, unseenError: unseen[k] }));
  const pooled = integrals.map(({ value }) => value);
  const others = means.length - 1;
  const withoutOne = means.map((own) => quantities.of(pooled.map((mean, k) => mean + (mean - own[k]) / others)));
  const near = quantities.hull(pooled, unseen);
  const far = quantities.hull(
    pooled,
    unseen.map((error, k) => error + critical * integrals[k].standardError),
  );
  return quantities.of(pooled).map((value, index) => {
    const standardError = others * meanOf(withoutOne.map((values) => values[index])).standardError;
    if (![value, standardError, ...far[index]].every(Number.isFinite))
      return { value: Number.isFinite(value) ? value : 0, standardError: 0, unseenError: Infinity };
    return { value, standardError, unseenError: Math.max(value - near[index][0], near[index][1] - value) };
  });
}

/** Gives an estimate that missed its tolerance the reason, if more evaluations are not the remedy. */
export function explained(
  estimates: readonly Estimate[],
  unseen: readonly Unseen[],
  quantities: Quantities,
  fallback?: string,
): Estimate[] {
  return estimates.map((estimate, index) => {
    if (estimate.status === "ok") return estimate;
    const isUnbounded = !Number.isFinite(estimate.error);
    const doubts = quantities === EACH_INTEGRAL ? [unseen[index]] : unseen;
    const cause = doubts.find(
      ({ error, advice }) => advice && error > 0 && (error === Infinity || quantities === EACH_INTEGRAL),
    );
    const advice = cause?.advice ?? (isUnbounded ? quantities.advice : undefined) ?? estimate.advice ?? fallback;
    return { ...estimate, status: isUnbounded ? "unverified" : estimate.status, advice };
  });
}
