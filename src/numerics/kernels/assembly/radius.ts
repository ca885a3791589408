// Draws the √(χ²/df) of t for a block, always in double precision. It is the twin of RadiusSampler.draw in
// probability/sov/radius.ts, whose table it reads.
import {
  BUCKETS,
  BUCKETS_PER_UNIT,
  DEVIATES_AT,
  DF_AT,
  FIRST_NODES_AT,
  MODE_AT,
  NODES,
  OFFSETS_AT,
  REACH,
  SIDE_NODES,
  SLOPES_AT,
} from "../shared/radius-layout";
import { BELOW, EXPONENTS, MASSES, RADIUS_UNIFORMS, SCALES, SUMS, WEIGHTS } from "./columns";
import { exponentialLessOne, timesPowerOfTwo, twosIn, withinExponentRange } from "./exponential-functions";
import { preciseQuantile } from "./functions";
import { isSingle, storeDoubles } from "./lanes";

// Columns that no stage has begun to use.
const DEVIATES = SUMS;
const OFFSETS = BELOW;
const SLOPES = MASSES;

/** Fills OFFSETS and SLOPES from DEVIATES, by the table's cubics and by straight lines beyond them. */
function interpolate(table: usize, bytes: usize): void {
  const first = load<f64>(table, DEVIATES_AT);
  const last = load<f64>(table, DEVIATES_AT + 8 * (NODES - 1));
  for (let at: usize = 0; at < bytes; at += 8) {
    const y = load<f64>(at, DEVIATES);
    const inside = y > first ? (y < last ? y : last) : first;
    const bucket = max(0, min(BUCKETS - 1, <i32>((inside + REACH) * BUCKETS_PER_UNIT)));
    let node = table + 8 * <usize>load<u8>(table + bucket, FIRST_NODES_AT);
    while (load<f64>(node, DEVIATES_AT + 8) < inside) node += 8;
    const perWidth = 1 / (load<f64>(node, DEVIATES_AT + 8) - load<f64>(node, DEVIATES_AT));
    const distance = inside - load<f64>(node, DEVIATES_AT);
    const t = distance * perWidth;
    const linear = load<f64>(node, SLOPES_AT);
    const secant = (load<f64>(node, OFFSETS_AT + 8) - load<f64>(node, OFFSETS_AT)) * perWidth;
    const cubic = linear + load<f64>(node, SLOPES_AT + 8) - 2 * secant;
    const quadratic = secant - linear - cubic;
    const slope = linear + t * (2 * quadratic + 3 * t * cubic);
    const rise = distance * (linear + t * (quadratic + t * cubic)) + slope * (y - inside);
    store<f64>(at, load<f64>(node, OFFSETS_AT) + rise, OFFSETS);
    store<f64>(at, slope, SLOPES);
  }
}

/** From RADIUS_UNIFORMS, fills SCALES, and starts WEIGHTS and EXPONENTS with the weight of each scale. */
export function drawRadii<T>(table: usize, points: usize): void {
  const bytes: usize = 8 * points;
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(at, preciseQuantile(v128.load(at, RADIUS_UNIFORMS)), DEVIATES);
  interpolate(table, bytes);

  const df = v128.load64_splat(table, DF_AT);
  const mode = v128.load64_splat(table, MODE_AT);
  const stiffness = f64x2.mul(f64x2.mul(df, mode), mode);
  const perSlope = f64x2.splat(1 / load<f64>(table, SLOPES_AT + 8 * SIDE_NODES));
  // A scale of 0 would turn an infinite limit into NaN.
  const least = f64x2.splat(isSingle<T>() ? 1e-30 : 1e-300);
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  for (let at: usize = 0; at < bytes; at += 16) {
    const y = v128.load(at, DEVIATES);
    const offset = v128.load(at, OFFSETS);
    const clamped = withinExponentRange(offset);
    const twos = twosIn(clamped);
    const rest = exponentialLessOne(clamped, twos);
    const ratio = timesPowerOfTwo(f64x2.add(one, rest), twos);
    // With many degrees of freedom the terms below nearly cancel, so a small growth needs all its digits.
    const growth = v128.bitselect(rest, f64x2.sub(ratio, one), f64x2.eq(twos, i32x4.splat(0)));
    const fall = f64x2.mul(f64x2.mul(stiffness, growth), f64x2.add(one, f64x2.mul(growth, half)));
    const logWeight = f64x2.add(f64x2.sub(f64x2.mul(df, offset), fall), f64x2.mul(f64x2.mul(y, y), half));
    storeDoubles<T>(SCALES, at, f64x2.pmax(least, f64x2.mul(mode, ratio)));
    storeDoubles<T>(EXPONENTS, at, f64x2.mul(logWeight, f64x2.splat(Math.LOG2E)));
    storeDoubles<T>(WEIGHTS, at, f64x2.mul(v128.load(at, SLOPES), perSlope));
  }
}
