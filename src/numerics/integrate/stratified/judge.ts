// The error of a Monte Carlo result: the normal interval, plus the effect of a few points more or fewer. That is what
// covers jumps and rare events, where the variance comes from a handful of cells.
import { type Accuracy, type Estimate, statusOf } from "../../estimate";
import type { Interval } from "../../interval";
import { normalQuantile } from "../../special/normal-quantile";
import type { KnownIntegrand } from "../known-integrand";
import { type Peak, findPeaks, massAbove } from "../qmc-peaks";
import { createGuard } from "../qmc-unseen";
import type { Region } from "../region";
import { isInfinite } from "../region-axes";
import type { PairTally } from "./pair-tally";
import type { Pooled } from "./pool";

type Judge = (output: number, result: Pooled, pass: PairTally) => Omit<Estimate, "evaluations" | "method">;

/** The search proves only part of a peak's mass. */
const PEAK_MARGIN = 4;
const UNHIT = "f has a narrow feature that no point has hit. Split the range there, or raise maxevals.";

function reachOf(f: KnownIntegrand, { lower, upper }: Region): number[] | undefined {
  const bounds = f.bounds?.(new Array<Interval>(f.dimension).fill([0, 1]));
  if (bounds) return bounds.map(([low, high]) => (high === low ? 0 : high - low));
  return [...lower, ...upper].some(isInfinite) ? new Array<number>(f.outputs).fill(Infinity) : undefined;
}

export function createJudge(f: KnownIntegrand, region: Region, accuracy: Accuracy): Judge {
  const tail = (1 - accuracy.confidence) / 2;
  // The guard is shown values weighted by the size of their cells, which f's own bounds do not describe.
  const guard = createGuard({ ...f, continuous: true, bounds: undefined }, accuracy.confidence, reachOf(f, region));
  const peaks: Peak[][][] = [];
  return (output, result, pass) => {
    const ends = [pass.highest, -pass.lowest];
    peaks[output] ??= ends.map((end, side) => findPeaks(f, output, side ? -1 : 1, end + ends[0] + ends[1]));
    const hidden = PEAK_MARGIN * ends.reduce((sum, end, side) => sum + massAbove(peaks[output][side], end), 0);
    const unseen = guard(output, pass.terms, pass.size);
    const fewPoints = Math.max(-Math.log(tail) * result.influence, unseen.error);
    const { value, deviation } = result;
    const error = -normalQuantile(tail) * deviation + fewPoints + hidden;
    const status = Number.isFinite(error) ? statusOf(value, error, accuracy) : "unverified";
    return status === "ok"
      ? { value, error, status }
      : { value, error, status, advice: hidden > error / 2 ? UNHIT : unseen.advice };
  };
}
