// Ding's (2015) globally adaptive algorithm, section 2.4: evenly spaced samples, multiplied until the bound is met.
// It is thrifty on functions that bend alike everywhere, and wasteful on peaks and kinks.
import type { Computation } from "../computation";
import { type Fit, type Shape, type Task } from "./piece";
import { canRefine, coneBound, coneFor, leastCone, refinementCost, shapeOf } from "./piece";

export function* fitGlobally({ sampler, a, b, widestCone, maxEvaluations, allowed }: Task): Computation<Fit> {
  let cone = coneFor(b - a, widestCone);
  let piece = yield* sampler.start(a, b, cone + 1);
  for (;;) {
    const { steps } = piece;
    const shapes: Shape[] = [];
    for (const values of piece.values) shapes.push(yield* shapeOf(values));
    const sizes = shapes.map(({ size }) => size);
    // Rounding alone would put a straight line outside every cone.
    const bent = shapes.filter(({ bend, size }) => bend > 16 * Number.EPSILON * size);
    const needed = Math.max(...bent.map((shape) => leastCone(shape, steps)));
    if (needed > cone) cone = 2 * needed;

    let errors = shapes.map((shape) => coneBound(shape, steps, cone));
    const areMet = (): boolean => errors.every((error, k) => error <= allowed(sizes[k]));
    if (areMet()) errors = (yield* sampler.probe(piece)).map((found, k) => Math.max(found, errors[k]));
    yield { evaluations: sampler.evaluations, value: steps + 1, error: errors[0] };

    const wanted = shapes.map(({ slope, size }) =>
      slope > 0 ? Math.sqrt((cone * slope) / (4 * steps * allowed(size))) : 0,
    );
    let factor = Math.min(Math.max(2, Math.ceil(Math.max(...wanted))), Math.ceil(maxEvaluations / steps));
    const isPossible = (): boolean =>
      sampler.evaluations + refinementCost(piece, factor) <= maxEvaluations && canRefine(piece, factor);
    while (factor > 1 && !isPossible()) factor = Math.floor(0.95 * factor);
    if (areMet() || factor < 2) return { pieces: [piece], errors, sizes };
    piece = yield* sampler.refine(piece, factor);
  }
}
