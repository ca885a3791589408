// Box probabilities without sampling: 1 to 3 variables, one-factor and Markov correlations of any size, independent
// blocks of those, and t wherever the normal problem is cheap enough to solve a hundred times.
import type { Computation } from "../computation";
import { intervalOf, isEmpty } from "./exact/interval";
import type { LogValue } from "./exact/log-value";
import { type NormalRule, normalRule } from "./exact/normal-rule";
import { studentBox, studentInterval } from "./exact/student-box";
import { type Box, IMPOSSIBLE, type LogEstimate } from "./problem";

/** In nanoseconds. Beyond it, sampling is the better use of the time. */
const MOST_COST = 2e9;
const BOXES_IN_A_MIXTURE = 120;
const LEAST_TOLERANCE = 2e-14;

function named({ log, relativeError, evaluations }: LogValue, method: string): LogEstimate {
  return { log: Math.min(0, log), relativeError: log === -Infinity ? 0 : relativeError, evaluations, method };
}

function* studentProbability(box: Box, rule: NormalRule, relTol: number): Computation<LogEstimate | undefined> {
  const isCentral = box.delta.every((shift) => shift === 0);
  const single = isCentral && box.delta.length === 1 && studentInterval(box.lower[0], box.upper[0], box.df);
  if (single) return named(single, rule.method);
  if (rule.cost * BOXES_IN_A_MIXTURE > MOST_COST) return undefined;
  const result = yield* studentBox(box, rule, relTol);
  // With a delta, a singular box can be possible for a narrow range of scales that the search has missed.
  return result.log === -Infinity && !isCentral ? undefined : named(result, `${rule.method}, chi mixture`);
}

/**
 * Undefined, at little cost, if no deterministic method serves. The result is relatively accurate however small, to
 * about 1e-13 unless `relTol` allows more. The box is taken to have no empty side.
 */
export function* deterministicProbability(box: Box, relTol = 0): Computation<LogEstimate | undefined> {
  const rule = normalRule(box.correlation);
  if (!rule || rule.cost > MOST_COST) return undefined;
  const tolerance = Math.min(1e-3, Math.max(LEAST_TOLERANCE, relTol));
  if (box.df < Infinity) return yield* studentProbability(box, rule, tolerance);
  const sides = Array.from(box.lower, (lower, i) => intervalOf(lower, box.upper[i]));
  return named(sides.some(isEmpty) ? IMPOSSIBLE : yield* rule.run(sides, tolerance), rule.method);
}
