// In one variable, what a run of halvings towards one point says about the piece that is left: whether the integral
// diverges there, how much the rule has missed, and, beside a singularity, its extrapolated value.
import { type Box, extent, isInfinite } from "./box";
import { remainingSum } from "./epsilon";
import type { Guard } from "./guard";
import { type Piece, type Trail, zeros } from "./piece";
import type { Sampler } from "./sampler";

const SHELLS_KEPT = 14;
/** Shells that shrink more slowly than this belong to an integrand that grows without bound. */
const STEEP = 0.6;
/** Towards 0 and infinity doubles have room for this many halvings, and a look is worth more than an extrapolation. */
const LONG_TRAIL = 100;
/** An error below this share of the mass shows a smooth integrand, whatever its formula divides by. */
const RESOLVED = 1e-10;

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
  return { side, length: (kept?.length ?? 0) + 1, shells, ends, centre, extrapolated };
}

function endOf({ lower, upper }: Box, side: number): number {
  return side === 0 ? lower[0] : upper[0];
}

/** Whether the formula is singular at a piece's kept end, to within rounding. */
export function endsAtSingularity(guard: Guard, box: Box, side: number): boolean {
  const end = endOf(box, side);
  const reach = 8 * Number.EPSILON * Math.abs(end) + 1e-40 * extent(box.lower[0], box.upper[0]);
  return Number.isFinite(end) && guard.inspect({ lower: [end - reach], upper: [end + reach] }).singular;
}

/** Tells a singularity from a tall peak that levels off, by two samples as close to the end as doubles allow. */
function growsToTheEnd(sampler: Sampler, box: Box, side: number): boolean[] {
  const end = endOf(box, side);
  const reach = (side === 0 ? 1 : -1) * Number.EPSILON * Math.abs(end);
  sampler.sample({ lower: [end + 16 * reach], upper: [end + 64 * reach] }, [Float64Array.of(-1, 1)], 0, 2);
  return sampler.values.map(([near, far]) => Math.abs(near) > 1.02 * Math.abs(far));
}

function shrinkage({ shells }: Trail, k: number): number {
  if (shells.length < 2) return NaN;
  const last = shells[shells.length - 1].values[k];
  return last === 0 ? 0 : Math.abs(last / shells[shells.length - 2].values[k]);
}

/** From the latest shells that the rule had no trouble with. */
function extrapolate(trail: Trail, k: number): { value: number; error: number } {
  let first = trail.shells.length;
  while (first > 0 && trail.shells[first - 1].errors[k] < 1e-8 * Math.abs(trail.shells[first - 1].values[k])) first--;
  const terms = trail.shells.slice(first).map(({ values }) => values[k]);
  if (terms.length < 6) return { value: 0, error: Infinity };
  const { value, error } = remainingSum(terms);
  // The slower the series, the less the spread of neighbouring entries shows of what is left.
  const slowness = 1 / (1 - shrinkage(trail, k));
  return { value, error: 4 * slowness * (error + slowness * Number.EPSILON * Math.abs(value)) };
}

export interface EndKnowledge {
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
  const outputs = ruleErrors.length;
  const best = trail.extrapolated ?? { values: zeros(outputs), errors: zeros(outputs).fill(Infinity) };
  const [values, errors] = [piece.values.slice(), piece.errors.slice()];
  let grows: boolean[] | undefined;
  const canTrustSteep = (k: number): boolean =>
    hasRoom ? trail.length > LONG_TRAIL : (grows ??= growsToTheEnd(sampler, box, trail.side))[k];

  for (let k = 0; k < outputs; k++) {
    const isResolved = ruleErrors[k] <= RESOLVED * piece.masses[k];
    if (isResolved || !singular) errors[k] = Math.min(errors[k], ruleErrors[k] + unseen[k]);
    if (isResolved) continue;
    const ratio = shrinkage(trail, k);
    const isSuspect = singular || isInfinite(box);
    if (ratio > 0.9999 || (isSuspect && trail.length < 3)) errors[k] = best.errors[k] = Infinity;
    if (!(ratio <= 0.9999) || trail.length < 3) continue;
    const geometric = (Math.abs(trail.shells[trail.shells.length - 1].values[k]) * ratio) / (1 - ratio);
    if (ratio > STEEP) errors[k] = Math.max(errors[k], 3 * geometric);
    const found = extrapolate(trail, k);
    if (found.error < best.errors[k] && (ratio > STEEP ? canTrustSteep(k) : singular))
      [best.values[k], best.errors[k]] = [found.value, found.error];
    if (best.errors[k] + unseen[k] < errors[k]) [values[k], errors[k]] = [best.values[k], best.errors[k] + unseen[k]];
  }
  [piece.values, piece.errors, piece.trail] = [values, errors, { ...trail, extrapolated: best }];
}

/** Weights that carry the polynomial through a rule's samples on to −1 and to 1. */
export function endWeights(nodes: Float64Array): Float64Array[] {
  return [-1, 1].map((end) =>
    nodes.map((x) =>
      nodes.reduce((weight, other) => (other === x ? weight : (weight * (end - other)) / (x - other)), 1),
    ),
  );
}
