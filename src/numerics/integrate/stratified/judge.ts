// The error of a Monte Carlo result: the normal interval, plus the effect of a few points more or fewer. That is what
// covers jumps and rare events, where the variance comes from a handful of cells.
import { type Accuracy, type Estimate, statusOf } from "../../estimate";
import { normalQuantile } from "../../special/normal-quantile";
import type { KnownIntegrand } from "../known-integrand";
import type { Region } from "../region";
import { isInfinite } from "../region/axes";
import { foresightOf, unseenError } from "../sampled/unseen";
import type { PairTally } from "./pair-tally";
import type { Pooled } from "./pool";

type Judge = (output: number, result: Pooled, pass: PairTally) => Omit<Estimate, "evaluations" | "method">;

const DOMINATED =
  "Single points still sway the result: the integral may diverge, or f has a singularity. Change variables, or use CUBINT.";

export function createJudge(f: KnownIntegrand, { lower, upper }: Region, accuracy: Accuracy): Judge {
  const { confidence } = accuracy;
  const tail = (1 - confidence) / 2;
  const known = foresightOf(f);
  // Zeros all along an infinite range say nothing about what lies between them.
  const reach =
    known.reach ?? ([...lower, ...upper].some(isInfinite) ? new Array<number>(f.outputs).fill(Infinity) : undefined);
  return (output, { value, deviation, influence }, pass) => {
    const unseen = unseenError({ tally: pass.terms, size: pass.size, confidence, mayJump: false }, output, {
      reach,
      // The terms are weighted by the size of their cells, so f's bounds are held against its own values.
      hiddenMass: () => known.hiddenMass?.(output, [pass.lowest, pass.highest]) ?? 0,
    });
    const error = -normalQuantile(tail) * deviation + Math.max(-Math.log(tail) * influence, unseen.error);
    const status = Number.isFinite(error) ? statusOf(value, error, accuracy) : "unverified";
    if (status === "ok") return { value, error, status };
    const isDominated = pass.size > 1e4 && error > Math.abs(value) / 20 && pass.influence > pass.deviation / 4;
    return { value, error, status, advice: unseen.advice ?? (isDominated ? DOMINATED : undefined) };
  };
}
