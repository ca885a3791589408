// Recognizes one-factor and Markov correlation matrices, to rounding. A general matrix fails within a few entries.
import { type Link, linkOf, residual, spreadOf } from "./link";

type Correlation = readonly Float64Array[];

export interface Structure {
  readonly links: Link[];
  /** The largest difference between an entry and what the structure makes it. */
  readonly misfit: number;
}

/** A sheet's numbers may have been kept to 15 digits. */
const LARGEST_MISFIT = 4e-15;

/** The place of the largest |row[i]|, but for those to skip. */
function strongest(row: Float64Array, skip: number, alsoSkip = skip): number {
  let best = -1;
  for (let i = 0; i < row.length; i++)
    if (i !== skip && i !== alsoSkip && (best < 0 || Math.abs(row[i]) > Math.abs(row[best]))) best = i;
  return best;
}

/**
 * Under either structure, any four variables can be paired off in two ways whose correlations have the same product
 * (Spearman's tetrad condition). That rules out nearly every other matrix at a glance.
 */
export function mayHaveStructure(correlation: Correlation): boolean {
  const ab = correlation[0][1] * correlation[2][3];
  const ac = correlation[0][2] * correlation[1][3];
  const ad = correlation[0][3] * correlation[1][2];
  return Math.min(Math.abs(ab - ac), Math.abs(ab - ad), Math.abs(ac - ad)) < 100 * LARGEST_MISFIT;
}

/** Each variable's link from the factor, for a matrix of 3 or more variables that does not split into blocks. */
export function findFactor(correlation: Correlation): Structure | undefined {
  const second = strongest(correlation[0], 0);
  const first = strongest(correlation[second], second);
  const third = strongest(correlation[first], first, second);
  const [row, across] = [correlation[first], correlation[second][third]];
  const lead = Math.sqrt((row[second] * row[third]) / across);
  const loadings = row.map((rho, i) => Math.max(-1, Math.min(1, i === first ? lead : rho / lead)));
  let misfit = 0;
  for (let i = 1; i < loadings.length; i++) {
    for (let j = 0; j < i; j++) misfit = Math.max(misfit, Math.abs(correlation[i][j] - loadings[i] * loadings[j]));
    if (!(misfit <= LARGEST_MISFIT)) return undefined;
  }
  // Near ±1, the entries give 1 − λ² to more digits than the rounded loading λ does.
  const leadRest = residual(across, row[third], row[second], spreadOf(row[second])) / across;
  const links = Array.from(loadings, (rho, i) => {
    if (Math.abs(rho) < 0.99 || lead < 0.99) return linkOf(rho);
    const rest = i === first ? leadRest : (spreadOf(row[i]) ** 2 - leadRest) / (1 - leadRest);
    return rest > 0 && Math.abs(rho) < 1 ? { rho, spread: Math.sqrt(rest) } : linkOf(Math.sign(rho));
  });
  return { links, misfit };
}

function chainIn(correlation: Correlation, order: readonly number[]): Structure | undefined {
  let misfit = 0;
  for (let i = 2; i < order.length; i++) {
    const [row, before] = [correlation[order[i]], correlation[order[i - 1]]];
    const rho = row[order[i - 1]];
    for (let j = 0; j < i - 1; j++) misfit = Math.max(misfit, Math.abs(row[order[j]] - rho * before[order[j]]));
    if (misfit > LARGEST_MISFIT) return undefined;
  }
  return { links: order.slice(1).map((next, i) => linkOf(correlation[order[i]][next])), misfit };
}

/** The order in which the variables form a Markov chain, and the links between neighbours. */
export function findChain(correlation: Correlation): (Structure & { readonly order: number[] }) | undefined {
  const order = correlation.map((_, i) => i);
  let found = chainIn(correlation, order);
  if (!found) {
    // Correlation fades along a chain, so the weakest partner of any variable is an end, and from there it gives the order.
    const end = order.reduce((a, b) => (Math.abs(correlation[0][b]) < Math.abs(correlation[0][a]) ? b : a));
    order.sort((i, j) => Math.abs(correlation[end][j]) - Math.abs(correlation[end][i]));
    found = chainIn(correlation, order);
  }
  return found && { ...found, order };
}
