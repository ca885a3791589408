// The geometry of a box with a singular corner.
import { type Box, halving, split } from "../adaptive/box";

/** Cuts a layer off the singular box: one part for each of the chosen axes. */
export function peel(
  box: Box,
  corner: readonly number[],
  chosen = (axis: number) => axis >= 0,
): { core: Box; parts: Box[] } {
  const parts: Box[] = [];
  let core = box;
  corner.forEach((at, axis) => {
    if (!chosen(axis)) return;
    const halves = split(core, halving(core, axis));
    const side = at === core.lower[axis] ? 0 : 1;
    parts.push(halves[1 - side]);
    core = halves[side];
  });
  return { core, parts };
}

/** The singular box once its infinite ranges are cut short, and what that leaves over. */
export function finiteCore(box: Box, corner: readonly number[]): { core: Box; parts: Box[] } {
  return peel(box, corner, (axis) => box.upper[axis] - box.lower[axis] === Infinity);
}
