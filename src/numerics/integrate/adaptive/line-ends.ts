// In one variable, what a run of halvings towards one point says about the piece that is left: whether the integral
// diverges there, how much the rule has missed, and, beside a singularity, its extrapolated value.
import type { Computation } from "../../computation";
import { type Box, isUnbounded, endOf, roundingAt } from "./box";
import { NOT_FADING } from "./divergence";
import { remainingSum } from "./epsilon";
import type { Guard } from "./guard";
import { type Piece, type Trail, zeroList } from "./piece";
import type { Sampler } from "./sampler";

const SHELLS_KEPT = 14;
const MOST_DRIFT = 0.05;
const LEAST_TRAIL = 3;
const LEAST_TERMS = 6;
/** A shell is fit to extrapolate from if its relative error is below this. */
const CLEAN = 1e-8;
/** Shells that shrink more slowly than this belong to an integrand that grows without bound. */
const STEEP = 0.6;
/** Towards 0 and infinity doubles have room for this many halvings, and a look is worth more than an extrapolation. */
const LONG_TRAIL = 100;
/** An error below this share of the mass shows a smooth integrand, whatever its formula divides by. */
const RESOLVED = 1e-9;

/** The trail of one half of `parent`, given the other half. */
export function extendTrail(parent: Piece, side: number, other: Piece, centre?: readonly number[]): Trail {
  const kept = parent.trail?.side === side ? parent.trail : undefined;
  const shell = { values: other.values, errors: other.errors };
  const ends = [parent.trail?.ends[0], parent.trail?.ends[1]];
  ends[1 - side] = parent.trail?.centre;
  const extrapolated = kept?.extrapolated && {
    values: kept.extrapolated.values.map((value, k) => value - shell.values[k]),
    errors: kept.extrapolated.errors.map((error, k) => error + shell.errors[k]),
  };
  const shells = [...(kept?.shells.slice(1 - SHELLS_KEPT) ?? []), shell];
  return {
    side,
    length: (kept?.length ?? 0) + 1,
    regular: (kept?.regular ?? 0) + 1,
    shells,
    ends,
    centre,
    extrapolated,
    powers: kept?.powers,
    isClear: kept?.isClear,
  };
}

/** Whether the formula is singular at a piece's kept end, to within rounding. */
export function* endsAtSingularity(guard: Guard, box: Box, side: number): Computation<boolean> {
  const [end, reach] = [endOf(box, side), roundingAt(box, side)];
  return (
    Number.isFinite(end) &&
    (yield* guard.inspect({ lower: [end - reach], upper: [end + reach] })).bounds.includes(Infinity)
  );
}

/** The power of the distance that each output follows as close to a finite end as doubles allow; 0 if unknown. */
function powersAtEnd(sampler: Sampler, box: Box, side: number): number[] {
  const end = endOf(box, side);
  const inward = side === 0 ? 1 : -1;
  const steps = end === 0 ? [1e-60, 1e-30] : [16, 1024].map((units) => units * Number.EPSILON * Math.abs(end));
  const points = steps.map((step) => end + inward * step * (end === 0 ? box.upper[0] - box.lower[0] : 1));
  const [near, far] = points.map((x) => (Number.isFinite(x) ? sampler.sizesAt([x]) : undefined));
  const closing = Math.log((points[0] - end) / (points[1] - end));
  return sampler.values.map((_, k) => (near?.[k] && far?.[k] ? Math.log(near[k] / far[k]) / closing : 0));
}

/** The ratio of a shell to the one before it, `back` shells ago. */
function shrinkage({ shells }: Trail, k: number, back = 0): number {
  const last = shells.length - 1 - back;
  if (last < 1) return NaN;
  return shells[last].values[k] === 0 ? 0 : Math.abs(shells[last].values[k] / shells[last - 1].values[k]);
}

/** 0 for a geometric series, and 1/p for terms like n^-p, which no extrapolation here can sum. */
function drift(trail: Trail, k: number): number {
  const [now, before] = [0, 1].map((back) => shrinkage(trail, k, back));
  return now > STEEP && before < 1 ? Math.max(0, 1 / (1 - now) - 1 / (1 - before)) : 0;
}

/** From the latest shells that the rule had no trouble with. */
function extrapolate(trail: Trail, k: number, ratio: number): { value: number; error: number } {
  const shells = trail.shells.slice(-trail.regular);
  const lastRough = shells.map(({ values, errors }) => errors[k] < CLEAN * Math.abs(values[k])).lastIndexOf(false);
  const terms = shells.slice(lastRough + 1).map(({ values }) => values[k]);
  if (terms.length < LEAST_TERMS) return { value: 0, error: Infinity };
  const { value, error } = remainingSum(terms);
  // The slower the series, the less the spread of neighbouring entries shows of what is left.
  const slowness = 1 / (1 - ratio);
  return { value, error: 4 * slowness * (error + slowness * Number.EPSILON * Math.abs(value)) };
}

interface EndKnowledge {
  readonly sampler: Sampler;
  /** What the guard suspects on the way to the end. */
  readonly unseen: readonly number[];
  readonly singular: boolean;
  /** The rule's errors, before the guard's were added. */
  readonly ruleErrors: readonly number[];
}

/** Revises a piece that ends at a singularity or at infinity, or, with no guard, one that may. */
export function judgeEnd(piece: Piece, trail: Trail, { sampler, unseen, singular, ruleErrors }: EndKnowledge): void {
  const { box } = piece;
  const end = endOf(box, trail.side);
  const hasRoom = end === 0 || !Number.isFinite(end);
  const best = trail.extrapolated ?? {
    values: zeroList(unseen.length),
    errors: zeroList(unseen.length).fill(Infinity),
  };
  const [values, errors] = [piece.values.slice(), piece.errors.slice()];
  let { powers } = trail;
  ruleErrors.forEach((ruleError, k) => {
    const isResolved = piece.next === "none" || ruleError <= RESOLVED * piece.masses[k];
    if (isResolved) {
      errors[k] = Math.min(errors[k], ruleError + unseen[k]);
      return;
    }
    if (trail.length < LEAST_TRAIL) {
      if (singular || isUnbounded(box)) errors[k] = Infinity;
      return;
    }
    powers ??= powersAtEnd(sampler, box, trail.side);
    const ratio = shrinkage(trail, k);
    if (ratio > NOT_FADING || powers[k] < -NOT_FADING) {
      errors[k] = best.errors[k] = Infinity;
      return;
    }
    const slowing = drift(trail, k);
    // A weak singularity on a smooth background shows in the power long before it does in the shells.
    const slowest = Math.max(ratio, Number.isFinite(end) ? 2 ** (-1 - powers[k]) : 0);
    const singularPart = ratio > STEEP ? Math.abs(trail.shells[trail.shells.length - 1].values[k]) : ruleError;
    if (slowest > STEEP)
      errors[k] = Math.max(errors[k], (3 * singularPart) / (1 - slowest) / Math.max(0, 1 - 1.1 * slowing));
    // A tall peak that levels off just short of the end would be extrapolated as the singularity it resembles.
    const mayExtrapolate = slowest <= STEEP ? singular : hasRoom ? trail.length > LONG_TRAIL : powers[k] < -0.01;
    const found = mayExtrapolate && slowing < MOST_DRIFT ? extrapolate(trail, k, slowest) : undefined;
    if (found && found.error + unseen[k] < best.errors[k])
      [best.values[k], best.errors[k]] = [found.value, found.error + unseen[k]];
    if (best.errors[k] < errors[k]) [values[k], errors[k]] = [best.values[k], best.errors[k]];
  });
  // The epsilon algorithm would take a bump among the shells for noise, and remove it from the sum.
  const regular = unseen.some((amount, k) => amount > RESOLVED * piece.masses[k]) ? 0 : trail.regular;
  [piece.values, piece.errors, piece.trail] = [values, errors, { ...trail, extrapolated: best, powers, regular }];
}

/** Weights that carry the polynomial through a rule's samples on to −1 and to 1. */
export function endWeights(nodes: Float64Array): Float64Array[] {
  return [-1, 1].map((end) =>
    nodes.map((x) =>
      nodes.reduce((weight, other) => (other === x ? weight : (weight * (end - other)) / (x - other)), 1),
    ),
  );
}
