import type { Computation } from "../../computation";
import { IMPOSSIBLE, type LogEstimate } from "../problem";
import { chain, chainCost } from "./chain";
import { intervalOf, isEmpty } from "./interval";

/**
 * P(lower[i] ≤ W(times[i]) ≤ upper[i] for every i), for standard Brownian motion W and times that rise from above 0.
 * Limits may be infinite. Undefined if two times agree to about 1e-8 of their size.
 */
export function* brownianProbability(
  times: ArrayLike<number>,
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
  relTol = 0,
): Computation<LogEstimate | undefined> {
  const method = "Markov chain";
  const sides = Array.from(times, (time, i) => {
    const deviation = Math.sqrt(time);
    return intervalOf(lower[i] / deviation, upper[i] / deviation, (upper[i] - lower[i]) / deviation);
  });
  if (sides.some(isEmpty)) return { ...IMPOSSIBLE, method };
  const links = sides.slice(1).map((_, i) => ({
    rho: Math.sqrt(times[i] / times[i + 1]),
    spread: Math.sqrt((times[i + 1] - times[i]) / times[i + 1]),
  }));
  if (chainCost(links) === Infinity) return undefined;
  const result = yield* chain(sides, links, relTol);
  return { ...result, log: Math.min(0, result.log), method };
}
