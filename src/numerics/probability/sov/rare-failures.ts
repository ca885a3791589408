// A limit that is seldom broken is broken where few points fall. If none does, the replicates agree and are all too high.
import { HIDDEN_SHARE, MISSED_POINTS, NEAREST_RARE_LIMIT } from "../../kernels/shared/sampling-rules";
import { normalCdf, normalPdf } from "../../special/normal";
import { normalQuantile } from "../../special/normal-quantile";
import { studentCdf } from "../../special/student";
import type { Box } from "../problem";

/** For an upper limit. `pivot` is the part of the variable that is integrated exactly; the rest is drawn. */
function hiddenChance(limit: number, delta: number, pivot: number, df: number, evaluations: number): number {
  const typical = limit / Math.sqrt(1 + (limit * limit) / df);
  const chance = df === Infinity ? normalCdf(-limit) : studentCdf((delta - typical) * (limit / typical || 1), df);
  if (chance * evaluations > MISSED_POINTS / HIDDEN_SHARE || chance === 0) return 0;
  const score = normalQuantile(chance);
  const own = df === Infinity ? pivot : (pivot * (typical - delta)) / score;
  const drawn = Math.sqrt(Math.max(0, 1 - own * own)) || 0;
  // Given the failure, the drawn part is roughly normal about its share of the failure's mean.
  const missed = MISSED_POINTS / evaluations;
  const share = normalCdf(
    (normalQuantile(missed) + (drawn * normalPdf(score)) / chance) / Math.hypot(own || 0, drawn / score),
  );
  return share > HIDDEN_SHARE ? Math.min(missed, share * chance) : 0;
}

/** The relative error that so many evaluations may have missed. */
export function unseenFailures({ lower, upper, delta, df }: Box, pivots: Float64Array, evaluations: number): number {
  let unseen = 0;
  for (let i = 0; i < pivots.length; i++) {
    if (upper[i] - delta[i] > NEAREST_RARE_LIMIT && upper[i] < Infinity)
      unseen += hiddenChance(upper[i], delta[i], pivots[i], df, evaluations);
    if (delta[i] - lower[i] > NEAREST_RARE_LIMIT && lower[i] > -Infinity)
      unseen += hiddenChance(-lower[i], -delta[i], pivots[i], df, evaluations);
  }
  return unseen;
}
