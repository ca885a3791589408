// A limit that is seldom broken is broken where few points fall. If none does, the replicates agree and are all too high.
import { normalCdf } from "../../special/normal";
import { normalQuantile } from "../../special/normal-quantile";
import { studentCdf } from "../../special/student";
import { bivariateNormalCdf } from "../bivariate";
import type { Box } from "../problem";
import type { Separation } from "../separation";

/** A failure expected in more points than this shows in the scatter. */
const ENOUGH_HITS = 20;
/** The outermost so many points' worth of probability may be missed altogether. */
const MISSED_POINTS = 2;
/** So does one of which less than this share lies out there. */
const HIDDEN_SHARE = 0.2;

interface Failure {
  readonly chance: number;
  /** Its correlation with what is drawn; the rest of it is integrated exactly. */
  readonly drawnShare: number;
}

function failureOf(limit: number, delta: number, pivot: number, df: number): Failure {
  const typical = limit / Math.sqrt(1 + (limit * limit) / df);
  const chance =
    df === Infinity ? normalCdf(delta - limit) : studentCdf((delta - typical) * (limit / typical || 1), df);
  const own = df === Infinity ? pivot : (pivot * (typical - delta)) / normalQuantile(chance);
  return { chance, drawnShare: Math.sqrt(Math.max(0, 1 - own * own)) || 0 };
}

/** The relative error that so many evaluations may have missed. */
export function unseenFailures(box: Box, { stages }: Separation): (evaluations: number) => number {
  const failures: Failure[] = [];
  for (const { constraints } of stages) {
    for (const { variable, pivot } of constraints) {
      const [lower, upper, delta] = [box.lower[variable], box.upper[variable], box.delta[variable]];
      if (upper < Infinity && upper > 1) failures.push(failureOf(upper, delta, pivot, box.df));
      if (lower > -Infinity && lower < -1) failures.push(failureOf(-lower, -delta, pivot, box.df));
    }
  }
  return (evaluations) => {
    let unseen = 0;
    for (const { chance, drawnShare } of failures) {
      if (chance * evaluations > ENOUGH_HITS || chance === 0) continue;
      const edge = normalQuantile(MISSED_POINTS / evaluations);
      const hidden =
        chance < 1e-12 ? chance * drawnShare : bivariateNormalCdf(edge, normalQuantile(chance), drawnShare);
      if (hidden > HIDDEN_SHARE * chance) unseen += hidden;
    }
    return unseen;
  };
}
