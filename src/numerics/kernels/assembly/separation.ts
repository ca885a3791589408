// Separation of variables for one block of points.
import { TABLE_BYTES } from "../shared/radius-layout";
import {
  BELOW,
  BLOCK,
  EXPONENTS,
  LOWER_SUMS,
  MASSES,
  RADIUS_UNIFORMS,
  SCALES,
  SUMS,
  UPPER_SUMS,
  WEIGHTS,
} from "./columns";
import { Constant, constant } from "./functions";
import { item } from "./lanes";
import { shiftOf } from "./lattice";
import { Limit, Program, Stage } from "./layout";
import {
  addExponents,
  addTotals,
  applyExponents,
  combineDraws,
  draw,
  fill,
  latticeCoordinate,
  takeCdf,
  tighten,
  weigh,
} from "./passes";
import { drawRadii } from "./radius";

function numberAt<T>(record: usize, field: i32): f64 {
  return <f64>load<T>(record + field * sizeof<T>());
}

/** Fills MASSES, and BELOW if two-sided, from `count` pairs of limits, for the first `bytes` of the block. */
function takeLimits<T>(limits: usize, count: i32, terms: i32, isTwoSided: bool, draws: usize, bytes: usize): void {
  let lower = item<T>(limits, Limit.Lower);
  let upper = item<T>(limits, Limit.Upper);
  for (let index = 0; index < count; index++, limits += (Limit.Size + terms) * sizeof<T>()) {
    combineDraws<T>(item<T>(limits, Limit.Offset), limits + Limit.Size * sizeof<T>(), terms, draws, bytes);
    if (count > 1) tighten<T>(item<T>(limits, Limit.Lower), item<T>(limits, Limit.Upper), index === 0, bytes);
  }
  if (count > 1) lower = upper = i32x4.splat(0);
  takeCdf<T>(upper, count > 1 ? UPPER_SUMS : SUMS, MASSES, bytes);
  if (isTwoSided) takeCdf<T>(lower, count > 1 ? LOWER_SUMS : SUMS, BELOW, bytes);
}

/** Draws the scales of t, and gives the address after their table. */
function takeRadius<T>(table: usize, vector: usize, key: u32, points: usize): usize {
  if (vector) latticeCoordinate<f64>(load<u32>(vector), shiftOf(key, 0), true, RADIUS_UNIFORMS, 8 * points);
  drawRadii<T>(table, points);
  return table + TABLE_BYTES;
}

/**
 * Adds the block's weights to TOTALS, and gives the address after the program. `vector` and `key` are the lattice's;
 * if `vector` is 0, `draws` and RADIUS_UNIFORMS already have the uniforms.
 */
export function weighBlock<T>(program: usize, draws: usize, vector: usize, key: u32, count: i32): usize {
  const bytes = (<usize>count * sizeof<T>() + 127) & ~127;
  const stages = <i32>numberAt<T>(program, Program.Stages);
  const drawn = <i32>numberAt<T>(program, Program.Drawn);
  const isTilted = numberAt<T>(program, Program.IsTilted) !== 0;
  const folds = numberAt<T>(program, Program.Bend) === 0;
  const hasRadius = numberAt<T>(program, Program.HasRadius) !== 0;
  let next = program + Program.Size * sizeof<T>();
  if (hasRadius) {
    next = takeRadius<T>(next, vector, key, bytes / sizeof<T>());
  } else {
    fill(WEIGHTS, constant<T>(Constant.One), bytes);
    fill(SCALES, constant<T>(Constant.One), bytes);
    if (isTilted) fill(EXPONENTS, i32x4.splat(0), bytes);
  }

  for (let index = 0; index < stages; index++) {
    const stage = next;
    const limits = <i32>numberAt<T>(stage, Stage.Limits);
    const isTwoSided = numberAt<T>(stage, Stage.IsTwoSided) !== 0;
    const terms = min(index, drawn);
    next += (Stage.Size + limits * (Limit.Size + terms)) * sizeof<T>();
    if (limits === 0) {
      fill(MASSES, constant<T>(Constant.One), bytes);
    } else {
      // The first stage's limits are the same at every point, unless they are scaled.
      const isFixed = index === 0 && !hasRadius;
      takeLimits<T>(stage + Stage.Size * sizeof<T>(), limits, terms, isTwoSided, draws, isFixed ? 16 : bytes);
      if (isFixed) fill(MASSES, v128.load(MASSES), bytes);
      if (isFixed && isTwoSided) fill(BELOW, v128.load(BELOW), bytes);
      weigh<T>(item<T>(stage, Stage.Gain), isTwoSided, bytes);
    }
    if (index >= drawn) continue;

    const column = draws + index * BLOCK * sizeof<T>();
    const coordinate = <u32>numberAt<T>(stage, Stage.Coordinate);
    if (vector)
      latticeCoordinate<T>(load<u32>(vector + 4 * coordinate), shiftOf(key, coordinate), folds, column, bytes);
    draw<T>(column, isTwoSided, bytes);
    if (isTilted) addExponents<T>(column, item<T>(stage, Stage.Tilt), item<T>(program, Program.Bend), bytes);
  }
  if (hasRadius || isTilted) applyExponents<T>(item<T>(program, Program.ExponentOffset), bytes);
  addTotals<T>(numberAt<T>(program, Program.Factor), count, bytes);
  return next;
}
