// Ding's (2015) locally adaptive algorithm, section 3.4: every piece has the same number of samples, and each piece
// that misses the bound is halved. Kinks and root singularities are resolved; a jump is found and reported.
import type { Computation } from "../computation";
import { type Fit, type Piece, type Task } from "./piece";
import { canRefine, coneBound, coneFor, knotOf, leastCone, refinementCost, shapeOf } from "./piece";

interface Judged {
  readonly piece: Piece;
  readonly errors: readonly number[];
}

function halvesOf(piece: Piece): Piece[] {
  const steps = piece.steps / 2;
  const middle = knotOf(piece, steps);
  return [
    { left: piece.left, right: middle, steps, values: piece.values.map((values) => values.subarray(0, steps + 1)) },
    { left: middle, right: piece.right, steps, values: piece.values.map((values) => values.subarray(steps)) },
  ];
}

export function* fitLocally({ sampler, a, b, widestCone, maxEvaluations, allowed }: Task): Computation<Fit> {
  const sizes = new Array<number>(sampler.f.outputs).fill(0);
  const areMet = (errors: readonly number[]): boolean => errors.every((error, k) => error <= allowed(sizes[k]));

  function* judge(piece: Piece): Computation<Judged> {
    const assumed = coneFor(piece.right - piece.left, widestCone);
    const errors: number[] = [];
    for (const [k, values] of piece.values.entries()) {
      const shape = yield* shapeOf(values);
      const needed = leastCone(shape, piece.steps);
      errors.push(coneBound(shape, piece.steps, needed > assumed ? needed * (2 - needed / piece.steps) : assumed));
      sizes[k] = Math.max(sizes[k], shape.size);
    }
    if (!areMet(errors)) return { piece, errors };
    return { piece, errors: (yield* sampler.probe(piece)).map((found, k) => Math.max(found, errors[k])) };
  }

  let partition = [yield* judge(yield* sampler.start(a, b, 2 * coneFor(b - a, widestCone)))];
  for (;;) {
    const errors = sizes.map((_, k) => partition.reduce((worst, part) => Math.max(worst, part.errors[k]), 0));
    const stuck = partition.find((part) => !areMet(part.errors) && !canRefine(part.piece, 2));
    const next: Judged[] = [];
    for (const part of partition) {
      const isAffordable = sampler.evaluations + refinementCost(part.piece, 2) <= maxEvaluations;
      if (stuck || areMet(part.errors) || !isAffordable) next.push(part);
      else for (const half of halvesOf(yield* sampler.refine(part.piece, 2))) next.push(yield* judge(half));
    }
    if (next.length === partition.length)
      return { pieces: partition.map(({ piece }) => piece), errors, sizes, jump: stuck?.piece.left };
    yield {
      evaluations: sampler.evaluations,
      value: partition.length * partition[0].piece.steps + 1,
      error: errors[0],
    };
    partition = next;
  }
}
