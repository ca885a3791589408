import { type Params, formulaIntegrand } from "../formula/compile";
import type { Computation } from "../numerics/computation";
import type { KnownIntegrand } from "../numerics/integrate/known-integrand";

/** A formula in S1, S2, … (each asset's path; S for a single asset) and ST (the final prices). */
export function compilePayoff(
  text: string,
  assets: number,
  dates: number,
  params: Params,
): Computation<KnownIntegrand> {
  const paths = Array.from({ length: assets }, (_, asset) =>
    Array.from({ length: dates }, (_, date) => asset * dates + date),
  );
  const vectors = new Map([["ST", paths.map((path) => path[dates - 1])]]);
  if (assets === 1) vectors.set("S", paths[0]);
  paths.forEach((path, asset) => vectors.set(`S${asset + 1}`, path));
  return formulaIntegrand([text], { argument: "f", dimension: assets * dates, params, vectors });
}
