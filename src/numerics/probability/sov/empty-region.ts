// Whether a singular box has any volume. Samples that all miss cannot tell "none" from "little"; a linear program can.
import { type Computation, Pacer } from "../../computation";
import { norm } from "../../linalg/vector";
import type { Separation } from "../separation";

const NEGLIGIBLE = 1e-13;
/** A nearly singular matrix leaves a free normal, whose chance of going further than this is 0 as a double. */
const REACH = { coefficients: [], lower: -39, upper: 39, offset: 0 };

/** Half-spaces a·(y, s) ≤ 0 with |a| = 1. With s > 0 they describe the box at any scale, so for normal and t alike. */
function halfSpaces({ stages }: Separation, isScaled: boolean): Float64Array[] {
  const size = stages.length + 2;
  const [scale, unit] = [size - 2, size - 1];
  const planes = [scale, unit].map((index) => new Float64Array(size).fill(-1, index, index + 1));
  stages.forEach(({ constraints }, k) => {
    for (const { coefficients, lower, upper, offset } of constraints.length > 0 || isScaled ? constraints : [REACH]) {
      for (const [limit, sign] of [
        [upper, 1],
        [lower, -1],
      ]) {
        if (!Number.isFinite(limit)) continue;
        const plane = new Float64Array(size);
        plane.set(coefficients);
        plane[k] = 1;
        plane[unit] = offset;
        plane[isScaled ? scale : unit] -= limit;
        const length = norm(plane);
        planes.push(plane.map((x) => (sign * x) / length));
      }
    }
  });
  return planes;
}

/**
 * By Gordan's theorem the half-spaces have no common interior exactly when some λ ≥ 0 with Σλ = 1 has Σλ·a = 0.
 * That is phase one of the simplex method, with Bland's rule against cycling.
 */
export function* isEmptyRegion(separation: Separation, df: number): Computation<boolean> {
  const planes = halfSpaces(separation, df < Infinity);
  const last = planes.length;
  const rows = Array.from(planes[0], (_, j) => Float64Array.from([...planes.map((plane) => plane[j]), 0]));
  rows.push(new Float64Array(last + 1).fill(1));
  const shortfall = rows[0].map((_, column) => rows.reduce((sum, row) => sum + row[column], 0));
  const basis = rows.map((_, i) => i - rows.length);
  const pacer = new Pacer();
  for (let step = 0; step < 20 * last && shortfall[last] > NEGLIGIBLE; step++) {
    const entering = shortfall.findIndex((gain, column) => column < last && gain > 1e-9);
    const leaving = entering < 0 ? -1 : leavingRow(rows, basis, entering);
    if (leaving < 0) return false;
    const pivotRow = rows[leaving];
    const pivot = pivotRow[entering];
    for (let column = 0; column <= last; column++) pivotRow[column] /= pivot;
    for (const row of [...rows, shortfall]) {
      const multiple = row === pivotRow ? 0 : row[entering];
      if (multiple !== 0) for (let column = 0; column <= last; column++) row[column] -= multiple * pivotRow[column];
    }
    basis[leaving] = entering;
    if (pacer.isDue(rows.length * last)) yield;
  }
  // The tableau has gathered rounding, so its λ is checked against the half-spaces themselves.
  const used = basis.flatMap((column, i) =>
    column < 0 ? [] : [{ plane: planes[column], share: Math.max(0, rows[i][last]) }],
  );
  const cancels = (j: number): boolean =>
    Math.abs(used.reduce((sum, { plane, share }) => sum + share * plane[j], 0)) <= NEGLIGIBLE;
  return used.reduce((sum, { share }) => sum + share, 0) > 0.5 && planes[0].every((_, j) => cancels(j));
}

function leavingRow(rows: readonly Float64Array[], basis: readonly number[], entering: number): number {
  let [best, least] = [-1, Infinity];
  rows.forEach((row, i) => {
    if (row[entering] <= 1e-9) return;
    const ratio = Math.max(0, row[row.length - 1]) / row[entering];
    if (ratio < least || (ratio === least && basis[i] < basis[best])) [best, least] = [i, ratio];
  });
  return best;
}
