// Jumps and kinks in a chi rule's terms, from their high differences. Each leaves in those at least the error that it
// causes, and as they are added without sign, two cannot hide each other as they can in a change of the sum.
import type { ChiGrid } from "./rule";

const ORDER = 20;
const MOST_PLACES = 16;

/** Each node's part in the error, with ORDER/2 more beyond each end. */
function profileOf({ nodes, step }: ChiGrid): Float64Array {
  const terms = new Float64Array(nodes.length + ORDER);
  nodes.forEach(({ term }, i) => (terms[i] = term));
  for (let order = 0; order < ORDER; order++)
    for (let i = terms.length - 1; i >= 0; i--) terms[i] = terms[i] / 2 - (i > 0 ? terms[i - 1] / 2 : 0);
  return terms.map((term) => 4 * Math.abs(term) * step);
}

/** A bound on the error of the rule's step. */
export function roughness(grid: ChiGrid): number {
  return profileOf(grid).reduce((sum, part) => sum + part);
}

/** The roughest inner nodes, in order, among those whose part in the error is over `least`. */
export function roughPlaces(grid: ChiGrid, least: number): number[] {
  const profile = profileOf(grid);
  const inner = grid.nodes.map(({ t }, i) => ({ t, i, part: profile[i + ORDER / 2] })).slice(1, -1);
  const peaks = inner.filter(({ i, part }) => part > least && part >= Math.max(...profile.subarray(i, i + ORDER + 1)));
  return peaks
    .sort((a, b) => b.part - a.part)
    .slice(0, MOST_PLACES)
    .map(({ t }) => t)
    .sort((a, b) => a - b);
}
