// The same problem, to the same tolerance, on one generator after another.
import type { Request } from "../../cells/evaluate";
import type { Estimate } from "../../numerics/estimate";
import type { GeneratorName } from "../../numerics/points/sampling";
import type { Engine } from "../../workers/engine-types";
import { withOptions } from "../results/call-options";
import { type Trace, traceCall } from "./trace";

export interface Trial extends Trace {
  readonly generator: GeneratorName;
}

/** One of each family. */
export const MAIN_GENERATORS: readonly GeneratorName[] = ["sobol", "lattice", "halton", "lhs", "random"];

const LEAST_BUDGET = 2 ** 17;

/** Room to lose to the cell's own generator, without pseudo-random points running for minutes. */
export function trialBudget(estimates: readonly Estimate[]): number {
  const most = estimates.reduce((largest, { evaluations }) => Math.max(largest, evaluations), 0);
  return Math.max(LEAST_BUDGET, estimates.every(({ status }) => status === "ok") ? 4 * most : most);
}

export async function tryGenerator(
  engine: Engine,
  request: Request,
  generator: GeneratorName,
  maxevals: number,
  signal: AbortSignal,
): Promise<Trial> {
  const changed = withOptions(request, { generator, randomize: undefined, maxevals });
  return { generator, ...(await traceCall(engine, changed, signal)) };
}

/** Different points never give the same value and error to the last bit, unless the method has no use for them. */
export function ignoresGenerator(trials: readonly Trial[]): boolean {
  const [first, second] = trials.flatMap(({ estimates }) => (estimates ? [JSON.stringify(estimates)] : []));
  return second !== undefined && first === second;
}
