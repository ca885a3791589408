// Student's t distribution for any real df > 0; df = Infinity is the normal.
import betainc from "@stdlib/math-base-special-betainc";
import { normalCdf } from "./normal";

export function studentCdf(x: number, df: number): number {
  if (df === Infinity) return normalCdf(x);
  const square = x * x;
  const bothTails =
    square < df ? betainc(square / (df + square), 0.5, df / 2, true, true) : betainc(df / (df + square), df / 2, 0.5);
  return x > 0 ? 1 - bothTails / 2 : bothTails / 2;
}

export function studentQuantile(p: number, df: number): number {
  if (p > 0.5) return -studentQuantile(1 - p, df);
  let [low, high] = [-1, 0];
  while (studentCdf(low, df) > p) [low, high] = [2 * low, low];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (studentCdf(middle, df) > p) high = middle;
    else low = middle;
  }
  return high;
}
