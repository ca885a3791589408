// E f(√(χ²/df)) for any f. Kabaila and Ranathunga's rule serves where its samples show f to be smooth; kinks, jumps and
// peaks go to adaptive Gauss-Kronrod in the same variable.
import type { Computation } from "../../computation";
import { type Accuracy, type AccuracyOptions, DETERMINISTIC_TOLERANCE, type Estimate } from "../../estimate";
import { allowedError, resolveAccuracy, statusOf } from "../../estimate";
import { type Rule, check } from "../../rules";
import { checkBudget } from "../adaptive";
import type { Guard } from "../adaptive/guard";
import type { Integrand } from "../integrand";
import { tabulate } from "../tabulate";
import { ROOM_TO_ADAPT, chiAdaptive, unseenBetweenNodes } from "./adaptive";
import { ChiDensity } from "./density";
import { roughness } from "./roughness";
import { CHI_METHOD, ChiGrid, TRIMMING_SHARE } from "./rule";
import { ChiTail, SURVEY_NODES } from "./tails";

export const CHI_DEGREES: Rule = { wanted: 'a number from 0.000001 up, or "inf"', holds: (df) => df >= 1e-6 };

/** Rounding level. The paper asks for 1e-20, but its Table 1 has the errors of a window about this wide. */
const TRIMMED_MASS = 4e-16;
const FIRST_INTERVALS = 64;
/** A smooth f has converged by here. It is also how closely a callback that seems constant is searched. */
const MOST_NODES = 4000;

/** Past this the scale is 1 to the last place. */
const LARGEST_DF = 1e40;

const UNBOUNDED = "f grows too fast towards x = 0 or for large x: its mean may be infinite. Check f, or raise df.";

/** For a tiny df, the scale underflows to 0 with some probability, and f may still be changing there. */
function underflowError({ nodes, density }: ChiGrid): number {
  const first = nodes.findIndex(({ t }) => density.scaleAt(t) > 0);
  return first > 0 ? Math.abs(nodes[first].value - nodes[0].value) * density.tailBeyond(nodes[first - 1].t) : 0;
}

function roundingError({ nodes, step }: ChiGrid): number {
  return 8 * Number.EPSILON * nodes.reduce((sum, { term }) => sum + Math.abs(term) * step, 0);
}

function* refine(f: Integrand, grid: ChiGrid, accuracy: Accuracy, guard?: Guard): Computation<Estimate> {
  const { maxEvaluations } = accuracy;
  const tails = [new ChiTail(grid, -1), new ChiTail(grid, 1)];
  if (grid.evaluations + 2 * SURVEY_NODES <= maxEvaluations) for (const tail of tails) yield* tail.survey();
  const trimmable = (): number =>
    Math.max(TRIMMING_SHARE * allowedError(grid.sum(), accuracy), roundingError(grid) / 16);
  for (;;) {
    let isBounded = true;
    for (const tail of tails) isBounded = (yield* tail.spread(trimmable, maxEvaluations)) && isBounded;
    const [value, { evaluations, nodes }] = [grid.sum(), grid];
    const outside = tails[0].trimmed + tails[1].trimmed + underflowError(grid);
    const [rough, rounding] = [roughness(grid), roundingError(grid)];
    const seemsMet = rough <= Math.max(allowedError(value, accuracy), rounding);
    const unseen = seemsMet && guard ? yield* unseenBetweenNodes(grid, guard) : 0;
    const error = rough + unseen + outside + rounding;
    const estimate = { value, error, evaluations, method: CHI_METHOD, status: statusOf(value, error, accuracy) };
    if (!isBounded && statusOf(value, outside, accuracy) !== "ok")
      return { ...estimate, status: "unverified", advice: UNBOUNDED };

    const canHalve = nodes.length < MOST_NODES && evaluations + nodes.length - 1 <= maxEvaluations;
    const seemsConstant = !guard && nodes.every((node) => node.value === nodes[0].value);
    if (estimate.status === "ok" && !(seemsConstant && canHalve)) return estimate;
    if (rough + unseen <= rounding && !seemsConstant)
      return { ...estimate, advice: "Rounding allows no better. Loosen abstol or reltol." };
    if (!canHalve || (unseen > 0 && nodes.length > MOST_NODES / 8)) {
      if (evaluations + ROOM_TO_ADAPT > maxEvaluations) return estimate;
      return yield* chiAdaptive(f, grid, { ...accuracy, outside, guard });
    }
    yield estimate;
    yield* grid.halve();
  }
}

/** f has one output. A budget under 130 buys one rule of that many points, as in the paper's Table 1. */
export function* chiExpectation(
  f: Integrand,
  df: number,
  options: AccuracyOptions,
  guard?: Guard,
): Computation<Estimate> {
  const accuracy = resolveAccuracy(options, DETERMINISTIC_TOLERANCE, f.cost + 200);
  if (check("df", df, CHI_DEGREES) > LARGEST_DF) {
    const [[value]] = yield* tabulate(f, 1, () => 1);
    return { value, error: 0, evaluations: 1, method: CHI_METHOD, status: "ok" };
  }
  checkBudget(accuracy, 17);
  const grid = new ChiGrid(new ChiDensity(df), function* (scales) {
    return (yield* tabulate(f, scales.length, (i) => scales[i]))[0];
  });
  const isScant = accuracy.maxEvaluations <= 2 * FIRST_INTERVALS + 1;
  yield* grid.start(TRIMMED_MASS, isScant ? accuracy.maxEvaluations - 1 : FIRST_INTERVALS);
  return yield* refine(f, grid, accuracy, guard);
}
