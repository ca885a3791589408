import type { Computation } from "../../numerics/computation";
import { middle } from "../../numerics/integrate/adaptive/box";

const MOST_BISECTIONS = 200;

/** Narrows a range to the neighbouring numbers around a break, or to the one number at it. */
export function* bisect(
  from: number,
  to: number,
  breaksOn: (low: number, high: number) => Computation<boolean>,
): Computation<[number, number] | undefined> {
  let [low, high] = [from, to];
  if (!(yield* breaksOn(low, high))) return undefined;
  for (let count = 0; count < MOST_BISECTIONS; count++) {
    const at = low < 0 && high > 0 ? 0 : middle(low, high);
    if (at === low || at === high) break;
    // Rounding widens a pole such as that of 1/(EXP(x)-1) into a short stretch, and its true place is 0.
    if (at === 0 && (yield* breaksOn(0, 0))) return [0, 0];
    if (yield* breaksOn(low, at)) high = at;
    else if (yield* breaksOn(at, high)) low = at;
    else return [at, at];
  }
  if (yield* breaksOn(high, high)) return (yield* breaksOn(low, low)) ? [low, low] : [high, high];
  return (yield* breaksOn(low, low)) ? [low, low] : [low, high];
}
