// Adaptive integration over the range of a chi rule's grid, for an f that is too rough for the rule.
import { type Computation, Pacer } from "../computation";
import { type Accuracy, type Estimate, statusOf } from "../estimate";
import { BLOCK_SIZE } from "../points/point-set";
import { AdaptiveIntegration } from "./adaptive";
import { halving } from "./adaptive/box";
import type { Guard } from "./adaptive/guard";
import type { ChiDensity } from "./chi-density";
import type { ChiGrid } from "./chi-rule";
import type { Integrand } from "./integrand";

/** The grid has about as many nodes in this many steps as the rule that a guard has in mind. */
const STEPS_A_BOX = 16;

function weighted(f: Integrand, density: ChiDensity): Integrand {
  const scales = new Float64Array(BLOCK_SIZE);
  return {
    ...f,
    cost: f.cost + 150,
    evaluate([places], count, values) {
      for (let i = 0; i < count; i++) scales[i] = density.scaleAt(places[i]);
      f.evaluate([scales], count, values);
      for (let i = 0; i < count; i++) values[0][i] *= density.densityAt(places[i]);
    },
  };
}

/** A guard of f as a guard of f times the density, in Mori's variable. */
function weightedGuard(guard: Guard, density: ChiDensity): Guard {
  return {
    cost: guard.cost + 500,
    inspect({ lower: [from], upper: [to] }) {
      const left = density.scaleAt(from);
      const right = Math.max(density.scaleAt(to), left * (1 + 4 * Number.EPSILON), 1e-300);
      const { bounds, unseen, singular } = guard.inspect({ lower: [left], upper: [right] });
      const highest = Math.max(...[from, to, Math.max(from, Math.min(to, 0))].map((t) => density.densityAt(t)));
      const weigh = (integral: number): number =>
        highest > 0 ? (integral / (right - left)) * highest * (to - from) : 0;
      return { bounds: bounds.map(weigh), unseen: unseen.map(weigh), singular };
    },
    cut: (box) => halving(box, 0),
  };
}

/** How much of the mean may lie in features that the grid would miss. */
export function* unseenOnGrid({ nodes, density }: ChiGrid, guard: Guard): Computation<number> {
  const watch = weightedGuard(guard, density);
  const pacer = new Pacer();
  let unseen = 0;
  for (let i = 0; i < nodes.length - 1; i += STEPS_A_BOX) {
    const last = nodes[Math.min(nodes.length - 1, i + STEPS_A_BOX)];
    unseen += watch.inspect({ lower: [nodes[i].t], upper: [last.t] }).unseen[0];
    if (pacer.isDue(watch.cost)) yield;
  }
  return unseen;
}

/** `outside` is the error from beyond the grid's range. */
export function* chiAdaptive(
  f: Integrand,
  grid: ChiGrid,
  { guard, outside, ...accuracy }: Accuracy & { readonly outside: number; readonly guard?: Guard },
): Computation<Estimate> {
  const { density } = grid;
  const integration = new AdaptiveIntegration({
    integrand: weighted(f, density),
    box: { lower: [grid.end(-1).t], upper: [grid.end(1).t] },
    guard: guard && weightedGuard(guard, density),
  });
  const [found] = yield* integration.run({
    absTol: 0.5 * accuracy.absTol,
    relTol: 0.5 * accuracy.relTol,
    maxEvaluations: accuracy.maxEvaluations - grid.evaluations,
  });
  const error = found.error + outside;
  const status = found.status === "unverified" ? found.status : statusOf(found.value, error, accuracy);
  return { ...found, error, evaluations: found.evaluations + grid.evaluations, status };
}
