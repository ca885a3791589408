// Separation of variables for one block of points. probability/sov/simd-weights.ts writes the program that this reads.
import { ABOVE, BELOW, BLOCK, EXPONENTS, LOWERS, MASSES, PHASES, SCALES, TOTALS, UPPERS, WEIGHTS } from "./columns";
import { Constant, constant } from "./functions";
import { item } from "./lanes";
import {
  applyExponents,
  applyLower,
  applyUpper,
  combineDraws,
  draw,
  fill,
  latticeCoordinate,
  locateOneSided,
  locateTwoSided,
  takeTails,
  total,
  weighOneSided,
  weighTwoSided,
} from "./passes";

export * from "./formula";
export { BLOCK, EXPONENTS, PHASES, SCALES, TOTALS, WEIGHTS };
export const FREE_MEMORY = __heap_base;

function wholeItem<T>(table: usize, index: i32): i32 {
  return <i32>load<T>(table + index * sizeof<T>());
}

/** Points in radical-inverse order, so that each power of two begins a lattice of that size. */
export function setLatticeIndex(start: u32): void {
  for (let i = 0; i < BLOCK; i++) {
    let bits = bswap<u32>(start + i);
    bits = ((bits >> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
    bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
    store<u32>(i * 4, ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1), PHASES);
  }
}

/**
 * `lattice` has a multiplier and a shift for each drawn stage; if it is 0, `draws` already has the uniforms.
 * If `hasScales`, the caller has filled SCALES, WEIGHTS and EXPONENTS.
 */
function run<T>(program: usize, draws: usize, lattice: usize, hasScales: bool, count: i32): void {
  const bytes = (<usize>count * sizeof<T>() + 127) & ~127;
  if (!hasScales) {
    fill(SCALES, constant<T>(Constant.One), bytes);
    fill(WEIGHTS, constant<T>(Constant.One), bytes);
    fill(EXPONENTS, i32x4.splat(0), bytes);
  }
  const stages = wholeItem<T>(program, 0);
  const drawn = wholeItem<T>(program, 1);
  const exponentOffset = item<T>(program, 2);
  const bend = item<T>(program, 3);
  const folds = load<T>(program, 3 * sizeof<T>()) === 0;
  let next = program + 4 * sizeof<T>();
  for (let stage = 0; stage < stages; stage++) {
    const constraints = wholeItem<T>(next, 0);
    const isTwoSided = wholeItem<T>(next, 1) !== 0;
    const gain = item<T>(next, 2);
    const tilt = item<T>(next, 3);
    next += 4 * sizeof<T>();
    const terms = min(stage, drawn);
    for (let index = 0; index < constraints; index++) {
      combineDraws<T>(item<T>(next, 2), next + 3 * sizeof<T>(), terms, draws, bytes);
      if (isTwoSided) applyLower<T>(item<T>(next, 0), index === 0, bytes);
      applyUpper<T>(item<T>(next, 1), index === 0, bytes);
      next += (3 + terms) * sizeof<T>();
    }

    // The first stage's limits are the same at every point, unless they are scaled.
    const varying: usize = stage === 0 && !hasScales ? 16 : bytes;
    if (constraints === 0) {
      fill(MASSES, constant<T>(Constant.One), bytes);
    } else {
      takeTails<T>(UPPERS, ABOVE, varying);
      if (varying < bytes) fill(ABOVE, v128.load(ABOVE), bytes);
      if (isTwoSided) {
        takeTails<T>(LOWERS, BELOW, varying);
        if (varying < bytes) fill(BELOW, v128.load(BELOW), bytes);
        weighTwoSided<T>(gain, bytes);
      } else {
        weighOneSided<T>(gain, bytes);
      }
    }
    if (stage >= drawn) continue;

    const column = draws + stage * BLOCK * sizeof<T>();
    if (lattice)
      latticeCoordinate<T>(item<u32>(lattice, 2 * stage), item<u32>(lattice, 2 * stage + 1), folds, column, bytes);
    if (isTwoSided) locateTwoSided<T>(column, bytes);
    else locateOneSided<T>(column, bytes);
    draw<T>(column, tilt, bend, bytes);
  }
  applyExponents<T>(exponentOffset, bytes);
  total<T>(count);
}

export function runSingle(program: usize, draws: usize, lattice: usize, hasScales: bool, count: i32): void {
  run<f32>(program, draws, lattice, hasScales, count);
}

export function runDouble(program: usize, draws: usize, lattice: usize, hasScales: bool, count: i32): void {
  run<f64>(program, draws, lattice, hasScales, count);
}
