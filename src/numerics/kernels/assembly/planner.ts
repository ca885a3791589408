// Writes single-precision programs for the commonest box: normal, well conditioned and not in a tail. It is the plain
// case of probability/ordered-cholesky.ts and sov/plan.ts, whose TypeScript takes longer than the sampling does.
import {
  BIAS_SHARE,
  SINGLE_NANOSECONDS_PER_STAGE,
  SINGLE_ROUNDING,
  TILT_NORMAL_BELOW,
  allowedInComplement,
} from "../shared/sampling-rules";
import { Row, get, loadingsOf, openTable, set, size } from "./box-table";
import { density } from "./functions";
import { Limit, Program, Stage } from "./layout";
import { quickCdf } from "./table-functions";

/** What is known of the last plan, as f64. */
export const enum Planned {
  /** The relative error that rounding may add. */
  Bias,
  /** Rough nanoseconds a point. */
  Cost,
  // The rest are sums over the terms.
  /** The largest weight. */
  Ceiling,
  Terms,
  /** Roughly the mean weight. */
  Guess,
  /** Each term's guess times its sensitivity. */
  Sensitivity,
  Size,
}

export const PLANNED = memory.data(8 * Planned.Size, 8);

/** With less variance left, a variable's limits belong with an earlier stage's, which the general planner arranges. */
const LEAST_VARIANCE = 0.01;

function write(record: usize, field: i32, value: f64): void {
  store<f32>(record + 4 * field, <f32>value);
}

export function planned(field: i32): f64 {
  return load<f64>(PLANNED + 8 * field);
}

function addToPlanned(field: i32, value: f64): void {
  store<f64>(PLANNED + 8 * field, planned(field) + value);
}

/** Φ(a) + sign·Φ(b) */
function combineCdfs(a: f64, sign: f64, b: f64): f64 {
  const both = quickCdf(f32x4.replace_lane(f32x4.splat(<f32>a), 1, <f32>b));
  return <f64>f32x4.extract_lane(both, 0) + sign * <f64>f32x4.extract_lane(both, 1);
}

/** Moves the member least likely to keep to its limits to place `stage`, and gives that variable. */
function takeLeastLikely(stage: i32, count: i32): i32 {
  let best = stage;
  let most: f64 = -1;
  for (let at = stage; at < count; at++) {
    const i = <i32>get(Row.Members, at);
    const scale = 1 / Math.sqrt(get(Row.Variance, i));
    const failure = combineCdfs(
      (get(Row.From, i) - get(Row.Expected, i)) * scale,
      1,
      (get(Row.Expected, i) - get(Row.To, i)) * scale,
    );
    if (failure <= most) continue;
    best = at;
    most = failure;
  }
  const variable = get(Row.Members, best);
  set(Row.Members, best, get(Row.Members, stage));
  set(Row.Members, stage, variable);
  return <i32>variable;
}

/** The stage's column of the Cholesky factor. False if it leaves some variable nearly determined. */
function addColumn(variable: i32, stage: i32, count: i32): bool {
  for (let at = stage + 1; at < count; at++) {
    const i = <i32>get(Row.Members, at);
    let rest = get(Row.Matrices + variable, i);
    for (let j = 0; j < stage; j++) rest -= get(loadingsOf(i), j) * get(loadingsOf(variable), j);
    const loading = rest / get(Row.Pivot, variable);
    set(loadingsOf(i), stage, loading);
    set(Row.Variance, i, get(Row.Variance, i) - loading * loading);
    set(Row.Expected, i, get(Row.Expected, i) + loading * get(Row.Mean, stage));
    if (get(Row.Variance, i) < LEAST_VARIANCE) return false;
  }
  return true;
}

/** One program, for the first `count` ranked variables between From and To. Gives its end, or 0 to decline. */
function writeTerm(program: usize, count: i32): usize {
  for (let at = 0; at < count; at++) {
    const i = <i32>get(Row.Ranking, at);
    set(Row.Members, at, i);
    set(Row.Variance, i, 1);
    set(Row.Expected, i, 0);
  }
  memory.fill(program, 0, 4 * Program.Size);
  write(program, Program.Stages, count);
  write(program, Program.Drawn, count - 1);
  write(program, Program.Factor, 1);
  let next = program + 4 * Program.Size;
  let guess: f64 = 1;
  let sensitivity: f64 = 0;
  for (let stage = 0; stage < count; stage++) {
    const i = takeLeastLikely(stage, count);
    const isMirrored = get(Row.From, i) > -get(Row.To, i);
    const pivot = Math.sqrt(get(Row.Variance, i)) * (isMirrored ? -1 : 1);
    const lower = get(isMirrored ? Row.To : Row.From, i) / pivot;
    const upper = get(isMirrored ? Row.From : Row.To, i) / pivot;
    const centre = get(Row.Expected, i) / pivot;
    const mass = Math.max(1e-30, combineCdfs(upper - centre, -1, lower - centre));
    const atLower = density(lower - centre) / mass;
    const atUpper = density(upper - centre) / mass;
    set(Row.Pivot, i, pivot);
    set(Row.Mean, stage, Math.max(-9, Math.min(9, atLower - atUpper)));
    if (!addColumn(i, stage, count)) return 0;

    const limit = next + 4 * Stage.Size;
    write(next, Stage.Limits, 1);
    write(next, Stage.IsTwoSided, lower > -Infinity ? 1 : 0);
    write(next, Stage.Coordinate, stage);
    write(next, Stage.Gain, 1);
    write(limit, Limit.Lower, lower);
    write(limit, Limit.Upper, upper);
    write(limit, Limit.Offset, 0);
    let terms = 1 + Math.abs(centre);
    for (let j = 0; j < stage; j++) {
      write(limit, Limit.Size + j, get(loadingsOf(i), j) / pivot);
      terms += Math.abs((get(loadingsOf(i), j) / pivot) * get(Row.Mean, j));
    }
    next = limit + 4 * (Limit.Size + stage);

    guess *= mass;
    sensitivity += lower > -Infinity ? 0.3 / mass : 0.3;
    if (atLower > 0) sensitivity += atLower * (terms + Math.abs(lower - centre));
    if (atUpper > 0) sensitivity += atUpper * (terms + Math.abs(upper - centre));
    if (stage === 0) addToPlanned(Planned.Ceiling, mass);
  }
  addToPlanned(Planned.Terms, 1);
  addToPlanned(Planned.Guess, guess);
  addToPlanned(Planned.Sensitivity, guess * sensitivity);
  return next;
}

/** Ranks the variables, the likeliest to fail first. */
function rank(): void {
  for (let i = 0; i < size; i++) {
    set(Row.From, i, get(Row.Lower, i));
    set(Row.To, i, get(Row.Upper, i));
    set(Row.Mean, i, combineCdfs(get(Row.Lower, i), 1, -get(Row.Upper, i)));
    let at = i;
    for (; at > 0 && get(Row.Mean, <i32>get(Row.Ranking, at - 1)) < get(Row.Mean, i); at--)
      set(Row.Ranking, at, get(Row.Ranking, at - 1));
    set(Row.Ranking, at, i);
  }
}

/** A program for each limit: that it is broken, while the variables ranked before it keep to theirs. */
function writeFailures(programs: usize): usize {
  let next = programs;
  for (let last = 0; last < size && next; last++) {
    const i = <i32>get(Row.Ranking, last);
    for (let side = 0; side < 2 && next; side++) {
      const limit = get(side === 0 ? Row.Lower : Row.Upper, i);
      set(Row.From, i, side === 0 ? -Infinity : limit);
      set(Row.To, i, side === 0 ? limit : Infinity);
      if (isFinite(limit)) next = writeTerm(next, last + 1);
    }
    set(Row.From, i, get(Row.Lower, i));
    set(Row.To, i, get(Row.Upper, i));
  }
  return next;
}

/** Writes programs for the open box or for its failures, and fills PLANNED. Gives their end, or 0 to decline. */
export function planPlainBox(isComplement: bool, absTol: f64, relTol: f64, programs: usize): usize {
  memory.fill(PLANNED, 0, 8 * Planned.Size);
  rank();
  const end = isComplement ? writeFailures(programs) : writeTerm(programs, size);
  if (!end) return 0;
  const guess = planned(Planned.Guess);
  const stages = isComplement ? (planned(Planned.Terms) * <f64>(size + 1)) / 2 : <f64>size;
  addToPlanned(Planned.Bias, SINGLE_ROUNDING * (planned(Planned.Sensitivity) / guess));
  addToPlanned(Planned.Cost, SINGLE_NANOSECONDS_PER_STAGE * (stages + <f64>((end - programs) / 4) / 35));
  const affordable = isComplement
    ? allowedInComplement(guess, absTol, relTol) / (2 * guess)
    : Math.max(relTol, absTol / planned(Planned.Ceiling));
  const isTail = !isComplement && Math.log(guess) < TILT_NORMAL_BELOW;
  return !isTail && planned(Planned.Bias) <= BIAS_SHARE * affordable ? end : 0;
}

export function planBox(
  table: usize,
  variables: i32,
  isComplement: bool,
  absTol: f64,
  relTol: f64,
  programs: usize,
): usize {
  openTable(table, variables);
  return planPlainBox(isComplement, absTol, relTol, programs);
}
