// Adaptive integration over the range of a chi rule's grid, for an f that is too rough for the rule.
import { type Computation, quietly } from "../../computation";
import { type Accuracy, type Estimate, allowedError, statusOf } from "../../estimate";
import { BLOCK_SIZE } from "../../points/point-set";
import { AdaptiveIntegration } from "../adaptive";
import { halving } from "../adaptive/box";
import type { Guard } from "../adaptive/guard";
import type { Integrand } from "../integrand";
import type { ChiDensity } from "./density";
import { roughPlaces } from "./roughness";
import type { ChiGrid } from "./rule";

/** The fewest evaluations with which adapting can begin. */
export const ROOM_TO_ADAPT = 200;
/** The grid has about as many nodes in this many steps as the rule that a guard has in mind. */
const STEPS_A_BOX = 16;

/** The integrator's own advice would give places in Mori's variable. */
const SINGULAR =
  "f is singular or too rough somewhere, and its mean may be infinite. Loosen the tolerance, or give CUBINT f times the density.";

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
    get spent() {
      return guard.spent;
    },
    *inspect({ lower: [from], upper: [to] }) {
      const left = density.scaleAt(from);
      const right = Math.max(density.scaleAt(to), left * (1 + 4 * Number.EPSILON), 1e-300);
      const { bounds, unseen, singular } = yield* guard.inspect({ lower: [left], upper: [right] });
      const highest = Math.max(...[from, to, Math.max(from, Math.min(to, 0))].map((t) => density.densityAt(t)));
      const weigh = (integral: number): number =>
        highest > 0 ? (integral / (right - left)) * highest * (to - from) : 0;
      return { bounds: bounds.map(weigh), unseen: unseen.map(weigh), singular };
    },
    *cut(box) {
      return halving(box, 0);
    },
    besidePoles: () => weightedGuard(guard.besidePoles(), density),
  };
}

/** How much of the mean may lie in features that the grid would miss. */
export function* unseenBetweenNodes({ nodes, density }: ChiGrid, guard: Guard): Computation<number> {
  const watch = weightedGuard(guard, density);
  let unseen = 0;
  for (let i = 0; i < nodes.length - 1; i += STEPS_A_BOX) {
    const last = nodes[Math.min(nodes.length - 1, i + STEPS_A_BOX)];
    unseen += (yield* watch.inspect({ lower: [nodes[i].t], upper: [last.t] })).unseen[0];
  }
  return unseen;
}

/**
 * `outside` is the error from beyond the grid's range. Without a guard, the range is cut where the grid is rough, since
 * the integrator looks closest at the ends of a range and might not find those places again.
 */
export function* chiAdaptive(
  f: Integrand,
  grid: ChiGrid,
  { guard, outside, ...accuracy }: Accuracy & { readonly outside: number; readonly guard?: Guard },
): Computation<Estimate> {
  const { density } = grid;
  const allowed = allowedError(grid.sum(), accuracy) / 2;
  const mostParts = Math.floor((accuracy.maxEvaluations - grid.evaluations) / ROOM_TO_ADAPT);
  const cuts = guard ? [] : roughPlaces(grid, allowed / 100).slice(0, mostParts - 1);
  const ends = [grid.end(-1).t, ...cuts, grid.end(1).t];
  const tolerance =
    cuts.length > 0 && allowed > 0
      ? { absTol: allowed / ends.length }
      : { absTol: accuracy.absTol / 2, relTol: accuracy.relTol / 2 };
  let [value, error, evaluations] = [0, outside, grid.evaluations];
  let doubted: Estimate | undefined;
  for (let part = 0; part <= cuts.length; part++) {
    const integration = new AdaptiveIntegration({
      integrand: weighted(f, density),
      box: { lower: [ends[part]], upper: [ends[part + 1]] },
      guard: guard && weightedGuard(guard, density),
    });
    const maxEvaluations = Math.max(
      ROOM_TO_ADAPT,
      Math.floor((accuracy.maxEvaluations - evaluations) / (cuts.length + 1 - part)),
    );
    const [found] = yield* quietly(integration.run({ ...tolerance, maxEvaluations }));
    [value, error, evaluations] = [value + found.value, error + found.error, evaluations + found.evaluations];
    if (found.status !== "ok" && found.error > 0) doubted ??= found;
    yield { value, error, evaluations };
  }
  const status = doubted?.status === "unverified" ? doubted.status : statusOf(value, error, accuracy);
  return { value, error, evaluations, method: "gauss-kronrod", status, advice: doubted?.advice && SINGULAR };
}
