// Adaptive stratified Monte Carlo, after Lautrup (1971) as NAG's D01GBF and D01XBC describe it: sample
// every cell of a grid, reshape the grid by where the variance lay, double the cells, and repeat. It gains most in a
// few variables and on features that lie along the axes; in many variables it is little better than crude sampling.
import { type Computation, Pacer } from "../computation";
import { type Accuracy, type AccuracyOptions, type Estimate, allowedError, resolveAccuracy } from "../estimate";
import { InputError } from "../input-error";
import { RandomStream } from "../points/random-stream";
import { DEFAULT_SEED, SEED } from "../points/sampling";
import { check, wholeNumber, withCommas } from "../rules";
import type { Integrand } from "./integrand";
import { type Integral, type Region, toUnitCube } from "./region";
import { focusRegion } from "./region/focus";
import { type Axis, type Grid, cellCount, evenGrid, reshape, reweigh, subdivide } from "./stratified/grid";
import { createJudge } from "./stratified/judge";
import type { PairTally } from "./stratified/pair-tally";
import { type Pooled, firstPass, poolAdapted, poolCrude } from "./stratified/pool";
import { sweep, sweepCost } from "./stratified/sweep";

export const MONTE_CARLO_METHODS = ["stratified", "crude"] as const;
export type MonteCarloMethod = (typeof MONTE_CARLO_METHODS)[number];
export const LEAST_EVALUATIONS = wholeNumber(0, 1e12);

export interface MonteCarloOptions extends AccuracyOptions {
  /** `stratified` by default. */
  readonly method?: MonteCarloMethod;
  /** Goes on to this many evaluations even if the tolerance is met sooner. */
  readonly minEvaluations?: number;
  readonly seed?: number;
}

/** Where an integration stopped. It is plain data, so it can be stored as JSON. */
export interface MonteCarloState {
  readonly method: MonteCarloMethod;
  readonly focus: Region["focus"];
  /** As adapted after the last pass. */
  readonly grid: Grid;
  /** Each pass has its own pseudo-random stream. */
  readonly passes: number;
  readonly lastSize: number;
  /** Empty for a new integrand. */
  readonly results: readonly Pooled[];
}

const TOLERANCE = { relTol: 1e-3, absTol: 1e-6 };
const FIRST_SIZE = 2048;
const SMALLEST_PASS = 32;
/** Each output's tally has a few numbers for every axis. */
const MOST_AXIS_TALLIES = 100_000;

/** Adapts to all the outputs at once, each by how far it is from its tolerance. */
function* adapt(grid: Grid, tallies: readonly PairTally[], accuracy: Accuracy): Computation<Grid> {
  const varied = tallies.filter(({ deviation }) => deviation > 0);
  if (varied.length === 0) return grid;
  const needs = varied.map(
    ({ value, deviation }) => (deviation / Math.max(allowedError(value, accuracy), 1e-12 * deviation)) ** 2 + 1e-12,
  );
  const total = needs.reduce((sum, need) => sum + need);
  const blend = (part: (tally: PairTally) => number): number =>
    varied.reduce((sum, tally, k) => sum + (needs[k] / total) * part(tally), 0);
  const reshaped: Axis[] = [];
  const pacer = new Pacer();
  for (const [j, axis] of grid.entries()) {
    const variances = varied[0].slabVariances[j].map((_, slab) => blend((tally) => tally.slabShare(j, slab)));
    reshaped.push(reshape(axis, variances));
    if (pacer.isDue(variances.length * (2000 + 50 * varied.length))) yield;
  }
  return reweigh(
    reshaped,
    grid.map((_, j) => blend((tally) => tally.axisShare(j))),
  );
}

function checkRequest(f: Integrand, least: number, { maxEvaluations }: Accuracy): void {
  if (f.outputs * f.dimension > MOST_AXIS_TALLIES)
    throw new InputError("f", `has too many formulas for ${withCommas(f.dimension)} variables. Give fewer at once.`);
  if (maxEvaluations < 2 * SMALLEST_PASS)
    throw new InputError("maxevals", `is too small for an error bound. Raise it to ${2 * SMALLEST_PASS} or more.`);
  if (check("minevals", least, LEAST_EVALUATIONS) > maxEvaluations)
    throw new InputError(
      "minevals",
      `is over the budget of ${withCommas(maxEvaluations)}. Lower it, or raise maxevals.`,
    );
}

/** From a state it goes on with the same grid, and with the same results unless they have been emptied. */
export function* stratifiedMonteCarlo(
  integral: Integral,
  options: MonteCarloOptions,
  from?: MonteCarloState,
): Computation<{ estimates: Estimate[]; state: MonteCarloState }> {
  const { method = from?.method ?? "stratified", minEvaluations = 0 } = options;
  const budget = resolveAccuracy(options, TOLERANCE, sweepCost(integral.integrand)).maxEvaluations;
  // A grid means nothing without the map of infinite ranges that it was made under.
  const { region, evaluations: spent } = from
    ? { region: { ...integral.region, focus: from.focus }, evaluations: 0 }
    : yield* focusRegion(integral, budget / 4);
  const f = toUnitCube(integral.integrand, region);
  const accuracy = resolveAccuracy(options, TOLERANCE, sweepCost(f));
  const judge = createJudge(f, region, accuracy);
  const seed = check("seed", options.seed ?? DEFAULT_SEED, SEED);
  checkRequest(f, minEvaluations, accuracy);
  const adapts = method === "stratified";
  let state = from ?? {
    method,
    focus: region.focus,
    grid: evenGrid(f.dimension),
    passes: 0,
    lastSize: FIRST_SIZE,
    results: [],
  };
  let wanted = from?.results.length ? 2 * state.lastSize : state.lastSize;

  for (let evaluations = spent; ; wanted = 2 * state.lastSize) {
    // A pass takes all that is left of the budget, rather than leave less than its own size.
    const left = accuracy.maxEvaluations - evaluations;
    const pairs = Math.floor((state.passes === 0 ? Math.min(wanted, left / 2) : left < 2 * wanted ? left : wanted) / 2);
    const grid = adapts ? subdivide(state.grid, pairs) : state.grid;
    const random = new RandomStream(seed, state.passes);
    const tallies = yield* sweep(f, grid, { repeats: adapts ? 1 : pairs, adapts, random });
    const earlier = state.results;
    const results = tallies.map((pass, k) =>
      earlier[k] ? (adapts ? poolAdapted : poolCrude)(earlier[k], pass) : firstPass(pass),
    );
    evaluations += adapts ? 2 * cellCount(grid) : 2 * pairs;
    state = {
      ...state,
      grid: adapts ? yield* adapt(grid, tallies, accuracy) : grid,
      passes: state.passes + 1,
      lastSize: 2 * pairs,
      results,
    };

    const estimates: Estimate[] = [];
    for (const [k, result] of results.entries()) {
      estimates.push({ ...judge(k, result, tallies[k]), evaluations, method });
      yield;
    }
    yield estimates[0];
    const isMet = state.passes > 1 && estimates.every(({ status }) => status === "ok");
    if ((isMet && evaluations >= minEvaluations) || 2 * pairs >= left - 1) return { estimates, state };
  }
}
