// Box probabilities of a normal Markov chain, by carrying the density from each variable to the next on a grid.
// The chain is measured from its most likely path, which takes the smallness out as one exact factor, so a far tail is
// as accurate as the body. The work grows as the sum of 1/spread over the links. The error is not measured but set in
// advance, by the grids' known rates of convergence.
import { type Computation, Pacer } from "../../computation";
import { type ChainGrid, chainGrid } from "./chain-grid";
import { chainMode } from "./chain-mode";
import { ChainStep } from "./chain-step";
import { type Interval, measuredFrom, signed } from "./interval";
import type { Link } from "./link";
import { type LogValue, roundingOf } from "./log-value";

/** A smaller spread would need a grid of over half a million nodes. */
const LEAST_SPREAD = 1e-4;
const LEAST_TOLERANCE = 1e-13;
const LOOSEST_TOLERANCE = 1e-4;
const NODES_BETWEEN_CHECKS = 64;

const START: ChainGrid = { nodes: Float64Array.of(0), weights: Float64Array.of(1), uneven: 1, step: 1 };

/** Rough nanoseconds for one probability; Infinity if the grids would not fit in memory. */
export function chainCost(links: readonly Link[]): number {
  return links.reduce((sum, { spread }) => sum + (spread < LEAST_SPREAD ? Infinity : 10_000 + 2000 / spread), 0);
}

/** The same chain from a start at 0, with variables turned over so that no link is negative. */
function straighten(sides: readonly Interval[], links: readonly Link[]): [Interval[], Link[]] {
  let sign = 1;
  return [
    sides.map((side, i) => signed(side, (sign *= i > 0 && links[i - 1].rho < 0 ? -1 : 1))),
    [{ rho: 0, spread: 1 }, ...links.map(({ rho, spread }) => ({ rho: Math.abs(rho), spread }))],
  ];
}

function weigh(step: ChainStep, { nodes, weights }: ChainGrid, from: number, masses: Float64Array): void {
  const to = Math.min(nodes.length, from + NODES_BETWEEN_CHECKS);
  for (let j = from; j < to; j++) masses[j] = weights[j] * step.densityAt(nodes[j]);
}

/** Scales the masses to add up to 1, and gives the logarithm of what they added up to. */
function normalize(masses: Float64Array): number {
  let total = 0;
  for (let j = 0; j < masses.length; j++) total += masses[j];
  for (let j = 0; j < masses.length && total > 0; j++) masses[j] /= total;
  return Math.log(total);
}

/** Link i joins variables i and i + 1. No side is empty, and `chainCost` is finite. */
export function* chain(limits: readonly Interval[], joins: readonly Link[], relTol: number): Computation<LogValue> {
  const [sides, links] = straighten(limits, joins);
  const tolerance = Math.min(LOOSEST_TOLERANCE, Math.max(LEAST_TOLERANCE, relTol));
  const reach = Math.sqrt(2 * Math.log((10 * sides.length) / tolerance));
  const mode = chainMode(sides, links);
  const pacer = new Pacer();
  let [grid, masses] = [START, START.weights];
  let [log, evaluations, noise] = [0, 0, 0];
  for (let i = 0; i < sides.length; i++) {
    const step = new ChainStep(grid, masses, links[i], reach);
    const onward = i + 1 < sides.length ? links[i + 1].rho / links[i + 1].spread : 0;
    const detail = 1 / Math.hypot(1 / links[i].spread, onward);
    grid = chainGrid({ side: measuredFrom(mode.path[i], sides[i]), pressure: mode.pressure[i], detail, reach });
    masses = new Float64Array(grid.nodes.length);
    for (let from = 0; from < masses.length; from += NODES_BETWEEN_CHECKS) {
      weigh(step, grid, from, masses);
      if (pacer.isDue(NODES_BETWEEN_CHECKS * step.cost)) yield;
    }
    log += normalize(masses);
    evaluations += masses.length;
    noise = Math.hypot(noise, (2 + Math.abs(mode.path[i])) * (1 / detail + Math.abs(mode.pressure[i])), log);
  }
  log += mode.log;
  return { log, relativeError: tolerance / 2 + Number.EPSILON * noise + 2 * roundingOf(log), evaluations };
}
