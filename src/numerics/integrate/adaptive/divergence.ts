// Direct looks for divergence. Refinement alone finds it only where the divergent part is large enough to matter at
// the scales visited, and 1 + 0.0001/x is not, at a loose tolerance.
import type { Computation } from "../../computation";
import { type Box, canHalve, extent, innerPoint, split } from "./box";
import type { Guard } from "./guard";
import type { Sampler } from "./sampler";

const NEAR = 1e30;
const FAR = 1e60;
/** A pole is followed until a side has shrunk by this factor; any further and the formula's rounding shows. */
const CHASE_DEPTH = 1e-9;
const MOST_CHASE_CUTS = 1000;
/** The least that the content of a region may keep, from one scale to a much finer one, and still count as fading. */
export const NOT_FADING = 0.999;

/** Where each output diverges, if it does, judged by two samples on each axis and diagonal that runs to infinity. */
export function* divergenceAtInfinity(sampler: Sampler, box: Box): Computation<(Box | undefined)[]> {
  const found = sampler.values.map((): Box | undefined => undefined);
  for (const [sign, ends] of [
    [-1, box.lower],
    [1, box.upper],
  ] as const) {
    const open = ends.flatMap((end, axis) => (Number.isFinite(end) ? [] : [axis]));
    for (const axes of [...open.map((axis) => [axis]), ...(open.length > 1 ? [open] : [])]) {
      const out = (distance: number): number[] =>
        innerPoint(box).map((x, j) =>
          axes.includes(j) ? x + sign * distance * (1 - j / 32) * extent(box.lower[j], box.upper[j]) : x,
        );
      const [near, far] = [sampler.sizesAt(out(NEAR)), sampler.sizesAt(out(FAR))];
      far?.forEach((size, k) => {
        if (near && size > 0 && size * (FAR / NEAR) ** axes.length >= NOT_FADING * near[k])
          found[k] = { lower: out(FAR), upper: out(FAR) };
      });
      if (sampler.pacer.isDue(100 * sampler.cost)) yield;
    }
  }
  return found;
}

/** Follows the guard's cuts into one pole of one output, and gives its place if what it holds does not shrink. */
export function* divergenceAtPole(guard: Guard, whole: Box, output: number): Computation<Box | undefined> {
  const contents: number[] = [];
  let box = whole;
  const isDeep = (low: number, j: number): boolean =>
    box.upper[j] - low < CHASE_DEPTH * Math.min(1, extent(whole.lower[j], whole.upper[j]));
  while (!box.lower.some(isDeep)) {
    const cut = yield* guard.cut(box, output);
    const halves = [];
    for (const half of split(box, cut)) halves.push({ half, ...(yield* guard.inspect(half)) });
    const [worst] = halves.filter(({ singular }) => singular).sort((a, b) => b.unseen[output] - a.unseen[output]);
    if (!worst || !canHalve(box, cut.axis) || contents.length > MOST_CHASE_CUTS) return undefined;
    contents.push(worst.unseen[output]);
    box = worst.half;
  }
  // Cuts take turns between the axes, so whole stretches are compared.
  const stretch = Math.floor(contents.length / 4);
  const [earlier, later] = [2, 1].map((back) => Math.max(...contents.slice(-back * stretch).slice(0, stretch)));
  const last = contents[contents.length - 1];
  // Away from 0 the contents vary with where the cuts fall, and doubles leave no room for a slow fade in any case.
  const isAtZero = box.lower.some((low, j) => isDeep(low, j) && low <= 0 && box.upper[j] >= 0);
  const keepsContent = later >= (isAtZero ? NOT_FADING : 1 / 4) * earlier && last > later / 100;
  if (stretch < 4 || later === Infinity || !keepsContent) return undefined;
  // A peak still closer in, as a lognormal density has, keeps its content too.
  return (yield* guard.besidePoles().inspect(box)).unseen[output] < last / 100 ? box : undefined;
}
