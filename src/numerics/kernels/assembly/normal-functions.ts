// Φ and Φ⁻¹ in either precision.
import { preciseCdf, preciseQuantile } from "./functions";
import { isSingle } from "./lanes";
import { quickCdf, quickQuantile } from "./table-functions";

export function cdf<T>(x: v128): v128 {
  return isSingle<T>() ? quickCdf(x) : preciseCdf(x);
}

export function quantile<T>(p: v128): v128 {
  return isSingle<T>() ? quickQuantile(p) : preciseQuantile(p);
}
