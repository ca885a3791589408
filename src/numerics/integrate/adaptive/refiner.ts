// How one piece becomes better pieces: by halving, by a cut that the guard chooses, or by a rule of higher degree.
import type { Computation } from "../../computation";
import { InputError } from "../../input-error";
import { RuleApplier } from "./apply-rule";
import { type Box, type Cut, canHalve, halving, isExtreme, isUnbounded, split } from "./box";
import { type Guard, type Inspection, unseenOnTheWay } from "./guard";
import { endWeights, endsAtSingularity, extendTrail, judgeEnd } from "./line-ends";
import { type Demand, type Piece, emptyPiece, zeroList } from "./piece";
import { ProductRule } from "./product-rule";
import { ruleFor } from "./rule-catalog";
import type { Sampler } from "./sampler";
import type { SymmetricRule } from "./symmetric-rule";

/** A box whose whole content is below this share of the tolerance is not sampled. */
const NEGLIGIBLE = 1e-7;
/** Values that are not finite are put down to a pole or an overflow this many times before they are reported. */
const MOST_FAILURES = 2000;
/** The share of a piece between its end and the Kronrod rule's outer node. */
const BLIND_MARGIN = 0.0022;
/** Once unseen features make up this share of an error, they probably cause the rest, and the guard picks the cut. */
const NOTICEABLE = 0.02;
const UNCONFIRMED = 8;
const COST_OF_A_PIECE = 2000;
const FREE_GUARD_TIME = 1e9;

interface Measured {
  readonly piece: Piece;
  readonly isSampled: boolean;
  readonly inspection?: Inspection;
  /** In one variable: the samples' centre value, and their polynomial's value at each end. */
  readonly line?: readonly (readonly number[])[];
}

export class Refiner {
  readonly rule: SymmetricRule;
  private readonly applier: RuleApplier;
  private readonly mayRaiseDegree: boolean;
  private product?: ProductRule;
  private readonly endWeights?: Float64Array[];
  private failures = 0;

  constructor(
    readonly sampler: Sampler,
    private readonly whole: Box,
    degree?: number,
    private readonly guard?: Guard,
  ) {
    const dimension = whole.lower.length;
    this.rule = ruleFor(dimension, degree);
    this.applier = new RuleApplier(this.rule, sampler, whole);
    this.mayRaiseDegree = degree === undefined && dimension > 1;
    if (!guard && dimension === 1) this.endWeights = endWeights(this.rule.nodes[0]);
  }

  /** Evaluations, and the guard's work counted as evaluations once it is more than a little. */
  get work(): number {
    return this.sampler.evaluations + Math.max(0, (this.guard?.spent ?? 0) - FREE_GUARD_TIME) / this.sampler.cost;
  }

  *first(box: Box, allowed: readonly number[]): Computation<Piece> {
    const measured = yield* this.measure(box, allowed, false);
    doubt(measured);
    addUnseen(measured);
    if (measured.line)
      measured.piece.trail = { side: -1, length: 0, regular: 0, shells: [], ends: [], centre: measured.line[2] };
    return measured.piece;
  }

  *refine(piece: Piece, demand: Demand): Computation<Piece[]> {
    const { allowed } = demand;
    if (piece.next === "raise" && this.mayRaiseDegree) {
      this.product ??= new ProductRule(this.sampler, this.rule);
      const raised = yield* this.product.improve(piece, demand);
      if (raised) return [raised];
    }
    const cut = piece.next === "cut" ? yield* this.guardsCut(piece, allowed) : halving(piece.box, piece.axis);
    if (!canHalve(piece.box, cut.axis)) return [{ ...piece, next: "none" }];
    const halves: Measured[] = [];
    for (const box of split(piece.box, cut)) halves.push(yield* this.measure(box, allowed, piece.isClear));
    if (piece.box.lower.length === 1) yield* this.finishLines(piece, halves, cut.left === halving(piece.box, 0).left);
    else {
      if (piece.next !== "cut" && halves.every(({ isSampled }) => isSampled))
        compareLevels(piece, halves[0].piece, halves[1].piece);
      else halves.forEach(doubt);
      halves.forEach(addUnseen);
    }
    if (cut.left < cut.right) for (const half of halves) addGap(half, cut);
    return [halves[0].piece, halves[1].piece];
  }

  private *guardsCut({ box, errors }: Piece, allowed: readonly number[]): Computation<Cut> {
    const shares = errors.map((error, k) => (error && error / allowed[k]) || 0);
    return this.guard ? yield* this.guard.cut(box, shares.indexOf(Math.max(...shares))) : halving(box, 0);
  }

  private *measure(box: Box, allowed: readonly number[], isClear = false): Computation<Measured> {
    const inspection = isClear || !this.guard ? undefined : yield* this.guard.inspect(box);
    if (this.sampler.pacer.isDue(COST_OF_A_PIECE * allowed.length)) yield;
    if (inspection && !isWorthSampling(box, inspection, allowed)) return unsampled(box, inspection.bounds);
    try {
      const piece = yield* this.applier.apply(box, allowed);
      piece.isClear = isClear || (inspection?.unseen.every((unseen) => unseen === 0) && !isUnbounded(box));
      return { piece, inspection, isSampled: true, line: this.endWeights && this.lineValues(this.endWeights) };
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      const unknown = zeroList(allowed.length).fill(Infinity);
      // So close to 0 or infinity, an overflow is the end of a long chase after a divergent integral.
      if (isExtreme(box, this.whole)) return { piece: emptyPiece(box, unknown, "none"), isSampled: false };
      if (!inspection?.unseen.some((unseen) => unseen > 0) || ++this.failures > MOST_FAILURES) throw thrown;
      return unsampled(box, unknown);
    }
  }

  private lineValues(weightsToEnds: readonly Float64Array[]): number[][] {
    const { values } = this.sampler;
    const atEnd = (weights: Float64Array): number[] =>
      values.map((row) => weights.reduce((sum, weight, i) => sum + weight * row[i], 0));
    return [...weightsToEnds.map(atEnd), values.map((row) => row[0])];
  }

  private *finishLines(parent: Piece, halves: readonly Measured[], wasHalved: boolean): Computation<void> {
    const { guard, sampler } = this;
    const ruleErrors = halves.map(({ piece }) => piece.errors);
    halves.forEach(addUnseen);
    if (parent.isClear) return;
    const trails = halves.map(({ line }, side) => extendTrail(parent, side, halves[1 - side].piece, line?.[2]));
    for (const [side, { piece, inspection, isSampled, line }] of halves.entries()) {
      const { box } = piece;
      const isRough = guard !== undefined && inspection?.unseen.some((unseen) => unseen > 0) === true;
      const singular = isRough && (yield* endsAtSingularity(guard, box, side));
      const isEnd = singular || (side === 0 ? box.lower[0] === -Infinity : box.upper[0] === Infinity);
      if (wasHalved && isSampled && (isEnd || !guard)) {
        let unseen = singular || !inspection ? zeroList(piece.values.length) : inspection.unseen;
        if (singular && !trails[side].isClear) unseen = yield* unseenOnTheWay(guard, box, side);
        const trail = { ...trails[side], isClear: singular && unseen.every((amount) => amount === 0) };
        judgeEnd(piece, trail, { sampler, unseen, singular, ruleErrors: ruleErrors[side] });
      } else if (inspection?.singular) piece.errors = piece.errors.map(() => Infinity);
      if (line && !isUnbounded(parent.box)) checkMargins(piece, line);
    }
  }
}

/** Not if it holds next to nothing, nor if it is an infinite box that must be cut whatever the samples say. */
function isWorthSampling(box: Box, { bounds, unseen }: Inspection, allowed: readonly number[]): boolean {
  if (bounds.every((bound, k) => bound <= NEGLIGIBLE * allowed[k])) return false;
  return box.lower.length === 1 || !isUnbounded(box) || !unseen.every((amount, k) => amount >= bounds[k] / 2);
}

function unsampled(box: Box, bounds: readonly number[]): Measured {
  const next = bounds.some((bound) => bound !== 0) ? "cut" : "none";
  return { piece: emptyPiece(box, bounds.slice(), next), isSampled: false };
}

/** A jump lies somewhere between two neighbouring doubles. */
function addGap({ piece }: Measured, { axis, left, right }: Cut): void {
  const share = (right - left) / (piece.box.upper[axis] - piece.box.lower[axis]);
  piece.errors = piece.errors.map((error, k) => error + share * piece.masses[k]);
}

function addUnseen({ piece, inspection }: Measured): void {
  if (!inspection?.unseen.some((unseen) => unseen > 0)) return;
  const mustCut = piece.next === "none" || piece.box.lower.length === 1;
  if (mustCut || inspection.unseen.some((unseen, k) => unseen > NOTICEABLE * piece.errors[k])) piece.next = "cut";
  else if (piece.next === "raise") piece.next = "halve";
  piece.errors = piece.errors.map((error, k) => Math.max(error, inspection.unseen[k]));
}

/** What halving changed is evidence that the null rules do not have, and the halves share it. */
function compareLevels(parent: Piece, lower: Piece, upper: Piece): void {
  for (let k = 0; k < parent.values.length; k++) {
    const change = Math.abs(parent.values[k] - lower.values[k] - upper.values[k]);
    const total = lower.errors[k] + upper.errors[k];
    const lowerShare = total > 0 && total < Infinity ? 0.25 + (0.5 * lower.errors[k]) / total : 0.5;
    for (const half of [lower, upper]) {
      if (half.next === "none" && change > 10 * half.errors[k]) [half.next, half.axis] = ["halve", parent.axis];
      half.errors[k] += (half === lower ? lowerShare : 1 - lowerShare) * change;
    }
  }
}

/** Without that evidence, null rules that happen to be small must be allowed for. */
function doubt({ piece, isSampled }: Measured): void {
  if (isSampled && piece.next === "raise") piece.errors = piece.errors.map((error) => UNCONFIRMED * error);
}

/** A jump or kink beyond the outer nodes shows as a polynomial that misses a value known at the piece's end. */
function checkMargins(piece: Piece, line: readonly (readonly number[])[]): void {
  const width = piece.box.upper[0] - piece.box.lower[0];
  piece.trail?.ends.forEach((known, side) =>
    known?.forEach((value, k) => {
      const missed = BLIND_MARGIN * width * Math.abs(value - line[side][k]);
      if (missed > piece.errors[k]) [piece.errors[k], piece.next] = [missed, "halve"];
    }),
  );
}
