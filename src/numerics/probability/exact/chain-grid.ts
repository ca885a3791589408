// Quadrature nodes for one variable of a Markov chain. The trapezoidal rule is the most sparing for Gaussian bumps, and
// its even spacing makes the next convolution cheap, but it fails at a limit. So near one the integrand is handed over,
// by a smooth window, to a Gauss-Legendre rule.
import { gaussLegendre } from "../../integrate/gauss-rules";
import { normalCdf } from "../../special/normal";
import type { Interval } from "./interval";

export interface ChainGrid {
  /** The unevenly spaced nodes, rising, and then the evenly spaced ones. */
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  readonly uneven: number;
  readonly step: number;
}

export interface GridNeeds {
  /** The limits, measured from the most likely path. */
  readonly side: Interval;
  /** The integrand has a factor exp(−pressure·x), which the weights include. */
  readonly pressure: number;
  /** The deviation of the narrowest Gaussian bump in the integrand. */
  readonly detail: number;
  /** The errors are to be about exp(−reach²/2). */
  readonly reach: number;
}

/** Limits can push the mean this far from the most likely path. */
const DRIFT = 1;

function gaussPoints(length: number, detail: number, { pressure, reach }: GridNeeds): number {
  const demand = Math.hypot(length / (4 * detail), Math.sqrt(Math.abs(pressure * length) / 8));
  return 2 * Math.ceil((reach * (demand + Math.min(0.7, 0.3 + 1.5 * Math.sqrt(demand)))) / 2);
}

function placeGauss(grid: ChainGrid, at: number, count: number, from: number, length: number): void {
  const { nodes, weights } = gaussLegendre(count);
  for (let i = 0; i < count; i++) {
    grid.nodes[at + i] = from + (length * (1 + nodes[i])) / 2;
    grid.weights[at + i] = (length * weights[i]) / 2;
  }
}

function emptyGrid(uneven: number, even: number, step: number): ChainGrid {
  return { nodes: new Float64Array(uneven + even), weights: new Float64Array(uneven + even), uneven, step };
}

function plainGrid(needs: GridNeeds, from: number, to: number): ChainGrid {
  const { side, detail, reach } = needs;
  const [hasFloor, hasCeiling] = [from === side.lower, to === side.upper];
  const edges = Number(hasFloor) + Number(hasCeiling);
  const zone = 2 * reach * detail;
  if (to - from <= edges * zone || to - from < zone / 2) {
    const grid = emptyGrid(gaussPoints(to - from, detail, needs), 0, 1);
    placeGauss(grid, 0, grid.uneven, from, to - from);
    return grid;
  }
  // The window is as narrow as the bumps, so their product is narrower by √2.
  const windowed = edges > 0 ? detail / Math.SQRT2 : detail;
  const step = (2 * Math.PI * windowed) / reach;
  const perEdge = gaussPoints(zone, windowed, needs);
  const grid = emptyGrid(edges * perEdge, Math.floor((to - from) / step) + 1, step);
  const { nodes, weights, uneven } = grid;
  if (hasFloor) placeGauss(grid, 0, perEdge, from, zone);
  if (hasCeiling) placeGauss(grid, uneven - perEdge, perEdge, to - zone, zone);
  for (let i = 0; i < nodes.length; i++) {
    if (i >= uneven) nodes[i] = from + (i - uneven) * step;
    const inside = Math.min(hasFloor ? nodes[i] - from : zone, hasCeiling ? to - nodes[i] : zone);
    if (i < uneven) weights[i] *= normalCdf(reach - inside / detail);
    else weights[i] = inside < zone ? step * normalCdf(inside / detail - reach) : step;
  }
  return grid;
}

export function chainGrid(needs: GridNeeds): ChainGrid {
  const { side, pressure, reach } = needs;
  const pressed = (reach * reach) / 2 + 2 * reach;
  const from = Math.max(side.lower, -reach - DRIFT, pressure < 0 ? pressed / pressure : -Infinity);
  const to = Math.min(side.upper, reach + DRIFT, pressure > 0 ? pressed / pressure : Infinity);
  const grid = plainGrid(needs, from, to);
  if (pressure !== 0) grid.nodes.forEach((x, i) => (grid.weights[i] *= Math.exp(-pressure * x)));
  return grid;
}
