// A formula as the adaptive integrator's guard. Surveys say how much of a box's integral could be hidden from samples,
// and which step hides it; that step then says where to cut.
import { type Computation, Pacer } from "../../numerics/computation";
import {
  type Box,
  type Cut,
  canHalve,
  extent,
  halving,
  isUnbounded,
  volumeOf,
  widestAxis,
} from "../../numerics/integrate/adaptive/box";
import type { Guard, Inspection } from "../../numerics/integrate/adaptive/guard";
import type { Program } from "../program";
import { bisect } from "./bisect";
import { switchOf, widthOf } from "./features";
import { tighteners } from "./squares";
import { type Layout, Survey } from "./survey";

/** An infinite range is searched for features out to here. */
const HORIZON = 1e30;
/** With several infinite ranges, a peak so low that it must be wider than this in each to matter is not sought. */
const WIDEST_PEAK = 1e12;
const NANOSECONDS_A_STEP = 120;
const MOST_CUTS_KEPT = 16;
/** Over all the culprits remembered. */
const MOST_STEPS_KEPT = 1_000_000;

/** The steps that a culprit needs, and the breaks found in it. */
interface CulpritRecord {
  readonly order: readonly number[];
  readonly breaks: Cut[];
}

function* layOut(program: Program): Computation<Layout> {
  const variables = new Int32Array(program.steps.length);
  const powers = new Float64Array(program.steps.length).fill(1);
  const varying: number[] = [];
  const pacer = new Pacer();
  for (let step = 0; step < program.steps.length; step++) {
    const { operation, inputs, value } = program.steps[step];
    variables[step] =
      operation === "variable" ? 1 << value : inputs.reduce((bits, input) => bits | variables[input], 0);
    if (operation === "multiply" && inputs[0] === inputs[1]) powers[step] = 2 * powers[inputs[0]];
    if (operation !== "constant") varying.push(step);
    if (pacer.isDue(NANOSECONDS_A_STEP)) yield;
  }
  return { program, varying, variables, powers, tighteners: yield* tighteners(program) };
}

/** The box with each infinite end brought in, to `stretches` of its own scale or to `least`, whichever is farther. */
function truncated({ lower, upper }: Box, stretches: number, least: number): Box {
  const reach = (j: number): number => Math.max(least, stretches * extent(lower[j], upper[j]));
  return {
    lower: lower.map((low, j) => (low > -Infinity ? low : (upper[j] < Infinity ? upper[j] : 0) - reach(j))),
    upper: upper.map((high, j) => (high < Infinity ? high : (lower[j] > -Infinity ? lower[j] : 0) + reach(j))),
  };
}

const infiniteAxes = ({ lower, upper }: Box): number =>
  lower.reduce((bits, low, j) => (upper[j] - low === Infinity ? bits | (1 << j) : bits), 0);

/** Of the candidates (bits), the infinite range that begins nearest, so that none is followed far before the others. */
function nearestInfiniteAxis({ lower, upper }: Box, candidates: number): number {
  const scales = lower.map((low, j) =>
    candidates & (1 << j) && upper[j] - low === Infinity ? extent(low, upper[j]) : Infinity,
  );
  return scales.indexOf(Math.min(...scales));
}

const over = (amount: number, volume: number): number =>
  amount === 0 ? 0 : Number.isNaN(amount * volume) ? Infinity : amount * volume;

export class FormulaGuard implements Guard {
  spent = 0;
  private poleBlind?: Guard;
  private readonly near: Survey;
  private readonly far: Survey;
  private readonly culprits = new Map<number, CulpritRecord>();
  private stepsKept = 0;

  constructor(
    private readonly layout: Layout,
    private readonly whole: Box,
    private readonly pacer = new Pacer(),
  ) {
    this.near = new Survey(layout, pacer);
    this.far = new Survey(layout, pacer, this.near);
  }

  *inspect(box: Box): Computation<Inspection> {
    const { outputs } = this.layout.program;
    const [nearVolume, farVolume] = yield* this.surveyAll(box);
    const whole = farVolume ? this.far : this.near;
    const unseen = outputs.map((output) => {
      const [near, far] = [this.near.facts[output], whole.facts[output]];
      return near.invalid ? 0 : over(near.rough, nearVolume) + (farVolume && over(far.rough, farVolume));
    });
    const bounds = outputs.map((output) =>
      whole.overflowed || whole.facts[output].invalid
        ? Infinity
        : over(whole.facts[output].size, farVolume || nearVolume),
    );
    return { bounds, unseen, singular: outputs.some((output) => this.near.facts[output].singular) };
  }

  *cut(box: Box, output: number): Computation<Cut> {
    const halvable = box.lower.reduce((bits, _, j) => (canHalve(box, j) ? bits | (1 << j) : bits), 0);
    const [nearVolume, farVolume] = yield* this.surveyAll(box, halvable);
    const [near, far] = [this.near, farVolume ? this.far : this.near].map(
      ({ facts }) => facts[this.layout.program.outputs[output]],
    );
    const isFar = farVolume > 0 && over(far.rough, farVolume) > over(near.rough, nearVolume);
    const { culprit, rough } = isFar ? far : near;
    // With nothing left to cure but along an axis too narrow to cut, naming that axis ends the piece's refinement.
    if (rough === 0)
      return halving(
        box,
        box.lower.reduce((axis, _, j) => (canHalve(box, j) ? axis : j), widestAxis(box, this.whole)),
      );
    const { feature } = (isFar ? this.far : this.near).facts[culprit];
    const variables = this.layout.variables[culprit];
    const isAxial = (variables & (variables - 1)) === 0;
    const found =
      isAxial && feature !== "sharp" ? yield* this.findBreak(box, culprit, Math.log2(variables)) : undefined;
    return (
      found ??
      halving(box, isFar ? nearestInfiniteAxis(box, variables) : yield* this.busiestAxis(box, culprit, variables))
    );
  }

  besidePoles(): Guard {
    return (this.poleBlind ??= new FormulaGuard({ ...this.layout, ignoresPoles: true }, this.whole, this.pacer));
  }

  /** Whether any kink or jump lies in a finite box or on its boundary, as far as intervals can tell. */
  *mayBreak({ lower, upper }: Box): Computation<boolean> {
    const margin = (j: number): number => 1e-9 * (upper[j] - lower[j]);
    yield* this.survey(this.near, {
      lower: lower.map((x, j) => x - margin(j)),
      upper: upper.map((x, j) => x + margin(j)),
    });
    return this.layout.program.steps.some(({ operation, inputs }) => {
      if (operation === "constant" || operation === "variable") return false;
      return switchOf(operation, this.near.facts[inputs[0]].range, this.near.facts[inputs[1] ?? inputs[0]].range);
    });
  }

  /** Returns the volumes that the two surveys speak for. The second is 0 for a finite box. */
  private *surveyAll(box: Box, watched = -1): Computation<[number, number]> {
    if (!isUnbounded(box)) {
      yield* this.survey(this.near, box, this.layout.varying, watched);
      return [volumeOf(box), 0];
    }
    const [near, far] = [truncated(box, 1, 0), truncated(box, 4, HORIZON)];
    yield* this.survey(this.near, near, this.layout.varying, watched);
    yield* this.survey(this.far, far, this.layout.varying, watched & infiniteAxes(box));
    const open = box.lower.filter((low, j) => box.upper[j] - low === Infinity).length;
    return [4 * volumeOf(near), Math.min(volumeOf(far), Math.max(HORIZON, WIDEST_PEAK ** open) * volumeOf(near))];
  }

  private survey(survey: Survey, box: Box, order = this.layout.varying, watched = -1): Computation<void> {
    this.spent += 300 + NANOSECONDS_A_STEP * order.length;
    return survey.run(box, order, watched);
  }

  private recordOf(culprit: number): CulpritRecord {
    const known = this.culprits.get(culprit);
    if (known) return known;
    const needed = new Uint8Array(culprit + 1).fill(1, culprit);
    const order: number[] = [];
    for (let step = culprit; step >= 0; step--) {
      if (!needed[step]) continue;
      order.push(step);
      for (const input of this.layout.program.steps[step].inputs) needed[input] = 1;
    }
    const record = { order: order.reverse(), breaks: [] };
    if ((this.stepsKept += order.length) <= MOST_STEPS_KEPT) this.culprits.set(culprit, record);
    return record;
  }

  /** Of the candidates (bits), the axis along which the culprit's arguments vary most. */
  private *busiestAxis(box: Box, culprit: number, candidates: number): Computation<number> {
    const axes = box.lower.flatMap((_, j) => (candidates & (1 << j) && canHalve(box, j) ? [j] : []));
    if (axes.length <= 1) return axes[0] ?? 31 - Math.clz32(candidates);
    const { lower, upper } = truncated(box, 1, 0);
    // Off centre, where a product such as xy does not vanish along the axes.
    const point = lower.map((low, j) => low + 0.6 * (upper[j] - low));
    const { order } = this.recordOf(culprit);
    const spreads: number[] = [];
    for (const axis of axes) {
      const along = (ends: readonly number[]): number[] => point.map((x, j) => (j === axis ? ends[j] : x));
      yield* this.survey(this.near, { lower: along(lower), upper: along(upper) }, order);
      spreads.push(this.spreadOf(culprit));
    }
    const most = Math.max(...spreads);
    const tied = axes.filter((_, i) => !(spreads[i] < most));
    const widest = widestAxis(box, this.whole);
    return tied.includes(widest) ? widest : tied[0];
  }

  /** How much a step's arguments varied in the last survey. */
  private spreadOf(step: number): number {
    const { operation, inputs } = this.layout.program.steps[step];
    const { facts } = this.near;
    if (operation === "multiply")
      return facts[inputs[0]].steepness + facts[inputs[1]].steepness + logSpread(facts[step].range);
    if (operation === "divide") return widthOf(facts[inputs[1]].range);
    return inputs.reduce((sum, input) => sum + widthOf(facts[input].range), 0);
  }

  private *breaksIn(box: Box, culprit: number, order: readonly number[]): Computation<boolean> {
    yield* this.survey(this.near, box, order);
    const { feature } = this.near.facts[culprit];
    return feature === "switch" || feature === "pole";
  }

  /** The exact place of a kink, jump or pole that depends on one variable, by bisection. */
  private *findBreak(box: Box, culprit: number, axis: number): Computation<Cut | undefined> {
    const { order, breaks } = this.recordOf(culprit);
    const reach = truncated(box, 4, HORIZON);
    const margin = (end: number): number =>
      64 * Number.EPSILON * Math.abs(end) + 1e-40 * extent(box.lower[axis], box.upper[axis]);
    const [from, to] = [reach.lower[axis] + margin(reach.lower[axis]), reach.upper[axis] - margin(reach.upper[axis])];
    const known = breaks.find(({ left, right }) => from < left && right < to);
    if (known) return known;
    const [lower, upper] = [[...reach.lower], [...reach.upper]];
    const breaksOn = (low: number, high: number): Computation<boolean> => {
      [lower[axis], upper[axis]] = [low, high];
      return this.breaksIn({ lower, upper }, culprit, order);
    };
    const [left, right] = (yield* bisect(from, to, breaksOn)) ?? [from, to];
    if (left === from || right === to) return undefined;
    if (breaks.length < MOST_CUTS_KEPT) breaks.push({ axis, left, right });
    return { axis, left, right };
  }
}

function logSpread([low, high]: readonly [number, number]): number {
  return low * high > 0 ? Math.abs(Math.log(high / low)) : Number(low !== high) * 100;
}

export function* formulaGuard(program: Program, whole: Box): Computation<FormulaGuard> {
  return new FormulaGuard(yield* layOut(program), whole);
}
