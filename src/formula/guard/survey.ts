// One pass of interval arithmetic over a box that also carries, for each step, how far it may be from a function that
// the box's samples would resolve. A step with a feature may be off by its whole range; later steps scale that on.
import type { Computation, Pacer } from "../../numerics/computation";
import type { Box } from "../../numerics/integrate/adaptive/box";
import type { Interval } from "../../numerics/interval";
import { boundsOf } from "../intervals";
import type { Operation } from "../operations";
import type { Program } from "../program";
import {
  type Facts,
  carried,
  firstFacts,
  flatRange,
  kinkDepth,
  magnitude,
  sizeBesidePole,
  spanOf,
  times,
} from "./facts";
import { STEEPEST, clearance, featureOf, isOutsideDomain, steepness } from "./features";
import type { Tightener } from "./squares";

/** The most that samples get wrong, or fail to notice, of a jump's height and of a kink's depth. */
const JUMP_SHARE = 1 / 4;
const KINK_SHARE = 1 / 16;
/** A kink this shallow is at the very edge of the box, where ABS makes the argument of a pole. */
const KINK_AT_THE_POLE = 1e-9;
/** A whole power from here up makes a peak, as EXP does. */
const HIGH_POWER = 16;
const STEPS_AT_ONCE = 1000;
/** Rough nanoseconds, before the engine has warmed to the work. */
const COLD_COST_OF_A_STEP = 1000;

/** What every survey of a program shares. */
export interface Layout {
  readonly program: Program;
  /** The steps that are not constants. */
  readonly varying: readonly number[];
  readonly tighteners: ReadonlyMap<number, Tightener>;
  /** The variables that each step depends on, as bits. */
  readonly variables: Int32Array;
  /** The power that each step raises something to by repeated squaring. */
  readonly powers: Float64Array;
  readonly ignoresPoles?: boolean;
}

export class Survey {
  readonly facts: Facts[] = [];
  /** Whether any step was infinite or divided by 0. Then 0·∞ may have been taken for 0, and the ranges prove nothing. */
  overflowed = false;

  /** With `nearby`, a survey of the first stretch of an infinite box, this one is of the whole of it. */
  constructor(
    private readonly layout: Layout,
    private readonly pacer: Pacer,
    private readonly nearby?: Survey,
  ) {}

  /** Takes the steps in `order`. Only features that depend on one of `watched` (bits) count. */
  *run(box: Box, order: readonly number[], watched = -1): Computation<void> {
    const { steps } = this.layout.program;
    while (this.facts.length < steps.length) {
      this.facts.push(firstFacts(steps[this.facts.length]));
      if (this.pacer.isDue(COLD_COST_OF_A_STEP)) yield;
    }
    this.overflowed = false;
    for (let from = 0; from < order.length; from += STEPS_AT_ONCE) {
      const to = Math.min(order.length, from + STEPS_AT_ONCE);
      for (let i = from; i < to; i++) this.take(order[i], box, watched);
      if (this.pacer.isDue(COLD_COST_OF_A_STEP * (to - from))) yield;
    }
  }

  private take(step: number, { lower, upper }: Box, watched: number): void {
    const { operation, inputs, value } = this.layout.program.steps[step];
    const facts = this.facts[step];
    if (operation === "variable") {
      facts.range = [lower[value], upper[value]];
      facts.size = magnitude(facts.range);
    } else if (operation === "select") this.select(facts, inputs);
    else if (operation !== "constant") this.operate(step, operation, (this.layout.variables[step] & watched) !== 0);
  }

  private select(facts: Facts, inputs: readonly number[]): void {
    const [condition, yes, no] = inputs.map((input) => this.facts[input]);
    const [low, high] = condition.range;
    const taken = low > 0 || high < 0 ? [yes] : low === high ? [no] : [yes, no];
    const worst = taken.reduce((a, b) => (b.rough > a.rough ? b : a));
    Object.assign(facts, worst, { feature: undefined });
    facts.invalid = condition.invalid || taken.every(({ invalid }) => invalid);
    facts.range = [Math.min(...taken.map(({ range }) => range[0])), Math.max(...taken.map(({ range }) => range[1]))];
    if (taken.length === 1) return;
    facts.size = Math.max(yes.size, no.size);
    facts.singular = yes.singular || no.singular;
    if (condition.rough === 0) return;
    facts.rough = Math.max(worst.rough, JUMP_SHARE * (yes.invalid || no.invalid ? facts.size : spanOf(facts)));
    facts.culprit = condition.culprit;
  }

  private operate(step: number, operation: Operation, isWatched: boolean): void {
    const { inputs } = this.layout.program.steps[step];
    const facts = this.facts[step];
    const a = this.facts[inputs[0]];
    const b = this.facts[inputs[1] ?? inputs[0]];
    const gap = clearance(operation, a.range, b.range);
    const isFixed = operation === "power" && a.range[0] === a.range[1];
    facts.feature = featureOf(
      operation,
      a.range,
      b.range,
      isFixed ? undefined : gap,
      this.nearby?.facts[step].clearance,
    );
    facts.clearance = gap;
    facts.invalid = a.invalid || b.invalid || (gap !== undefined && isOutsideDomain(operation, a.range, b.range, gap));
    const flat = !facts.feature && a.rough + b.rough === 0 && flatRange(operation, a.range, b.range);
    facts.range = flat || this.rangeOf(step, operation, a.range, b.range);
    facts.size = magnitude(facts.range);
    facts.singular = facts.size === Infinity && (facts.feature === "pole" || a.singular || b.singular);
    this.overflowed ||= facts.size === Infinity || (facts.feature === "pole" && operation === "divide");
    this.overflowed ||= a.size === Infinity || b.size === Infinity;
    if (facts.singular)
      facts.size = times(sizeBesidePole(operation, facts, a, b), this.nearbyScale(step, operation, b));
    this.judgeSteepness(step, operation, a, b);

    const first = carried(operation, facts, a, b, true);
    const second = inputs.length > 1 ? carried(operation, facts, b, a, false) : 0;
    const own = isWatched ? this.ownRoughness(operation, facts, a, b) : 0;
    // A feature that is mostly an argument's doing is cured by curing the argument.
    const source = own === 0 ? (first >= second ? a : b) : [a, b].find((input) => input.rough > spanOf(input) / 8);
    facts.culprit = source?.culprit ?? step;
    const rough = first + second + own;
    facts.rough = rough === 0 ? 0 : Math.min(spanOf(facts), Number.isNaN(rough) ? Infinity : rough);
  }

  private ownRoughness(operation: Operation, facts: Facts, a: Facts, b: Facts): number {
    const { ignoresPoles } = this.layout;
    if (!facts.feature || (facts.feature === "pole" && ignoresPoles)) return 0;
    const span = spanOf(facts);
    if (facts.feature !== "switch") return span;
    const rough = Math.min(JUMP_SHARE * span, KINK_SHARE * kinkDepth(operation, a.range, b.range));
    return ignoresPoles && rough < KINK_AT_THE_POLE * span ? 0 : rough;
  }

  /** A guess beside a pole goes by the far end of the range, and on an infinite range that is no guide. */
  private nearbyScale(step: number, operation: Operation, b: Facts): number {
    if (!this.nearby || this.facts[step].feature !== "pole" || (operation !== "divide" && operation !== "power"))
      return 1;
    const input = this.layout.program.steps[step].inputs[operation === "divide" ? 1 : 0];
    const ratio = magnitude(this.facts[input].range) / magnitude(this.nearby.facts[input].range) || 1;
    return operation === "divide" ? ratio : ratio ** b.size;
  }

  private rangeOf(step: number, operation: Operation, a: Interval, b: Interval): Interval {
    const [low, high] = boundsOf(operation, a, b, a);
    const tight = this.layout.tighteners.get(step)?.((atom) => this.facts[atom].range);
    return tight && tight[0] <= high && low <= tight[1]
      ? [Math.max(low, tight[0]), Math.min(high, tight[1])]
      : [low, high];
  }

  /** Factors that are each gentle enough can still multiply to a narrow peak. */
  private judgeSteepness(step: number, operation: Operation, a: Facts, b: Facts): void {
    const facts = this.facts[step];
    const isPower = operation === "power" || this.layout.powers[step] >= HIGH_POWER;
    if (isPower && this.nearby && b.range[0] === b.range[1]) facts.steepness = 0;
    else if (isPower || (operation !== "multiply" && operation !== "divide"))
      facts.steepness = steepness(isPower ? "power" : operation, a.range, facts.range);
    else facts.steepness = a.steepness + b.steepness;
    if (facts.steepness <= STEEPEST) return;
    facts.feature ??= "sharp";
    facts.steepness = 0;
  }
}
