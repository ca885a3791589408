// The integral of a function with one peak, given as its logarithm, to a relative tolerance: adaptive Clenshaw-Curtis
// panels between the peak and each foot. The rule samples its ends, so no cliff can hide beside one, and a single peak
// leaves nothing to hide between nodes. A cliff or a kink costs about 50 evaluations for each halving.
import { type Computation, Pacer } from "../../computation";
import { dot } from "../../linalg/matrix";
import { type LogValue, roundingOf } from "./log-value";
import { type Peak, type Point, findFoot } from "./peak";

/** A function's logarithm, which counts its calls and pauses between them. */
export class LogIntegrand {
  evaluations = 0;
  private readonly pacer = new Pacer();

  /** `cost` is the rough nanoseconds of a call. */
  constructor(
    private readonly logAt: (x: number) => number | Computation<number>,
    private readonly cost: number,
  ) {}

  *sample(places: readonly number[]): Computation<number[]> {
    const logs: number[] = [];
    for (const x of places) {
      const log = this.logAt(x);
      logs.push(typeof log === "number" ? log : yield* log);
      if (this.pacer.isDue(this.cost)) yield;
    }
    this.evaluations += places.length;
    return logs;
  }

  *probe(x: number): Computation<Point> {
    return { x, log: (yield* this.sample([x]))[0] };
  }
}

interface Rule {
  /** On [0, 1]. */
  readonly nodes: number[];
  readonly weights: number[];
  /** These give the last Chebyshev coefficients of the interpolant, which bound the error. */
  readonly nullRules: number[][];
}

const FIRST_ORDER = 16;
const LAST_ORDER = 64;
const RULES: Rule[] = [];

function makeRule(order: number): Rule {
  const indices = Array.from({ length: order + 1 }, (_, j) => j);
  const coefficient = (degree: number): number[] =>
    indices.map((j) => (Math.cos((Math.PI * ((j * degree) % (2 * order))) / order) * (j % order ? 2 : 1)) / order);
  const weights = indices.map(() => 0);
  for (let degree = order; degree >= 0; degree -= 2) {
    const integral = (degree % order ? 1 : 0.5) / (1 - degree * degree);
    coefficient(degree).forEach((weight, j) => (weights[j] += weight * integral));
  }
  return {
    nodes: indices.map((j) => Math.sin((Math.PI * j) / (2 * order)) ** 2),
    weights,
    nullRules: [0, 1, 2, 3].map((back) => coefficient(order - back)),
  };
}

interface Panel {
  readonly from: number;
  readonly to: number;
  /** At the rule's nodes, over the height of the peak. */
  readonly heights: number[];
  readonly area: number;
  readonly error: number;
  /** Whether twice the nodes promise more than two halves would. */
  readonly isSmooth: boolean;
}

/** A new panel, or `coarse` with twice the nodes. */
function* measure(f: LogIntegrand, logTop: number, from: number, to: number, coarse?: Panel): Computation<Panel> {
  const order = coarse ? 2 * (coarse.heights.length - 1) : FIRST_ORDER;
  const { nodes, weights, nullRules } = (RULES[order] ??= makeRule(order));
  const fresh = coarse ? nodes.filter((_, j) => j % 2) : nodes;
  const logs = yield* f.sample(fresh.map((node) => (node === 1 ? to : from + node * (to - from))));
  const heights = nodes.map((_, j) =>
    coarse && j % 2 === 0 ? coarse.heights[j / 2] : Math.exp(logs[coarse ? j >> 1 : j] - logTop),
  );
  const area = (to - from) * dot(weights, heights);
  const error = (to - from) * Math.max(...nullRules.map((rule) => Math.abs(dot(rule, heights))));
  const isSmooth = order < LAST_ORDER && error < (coarse ? coarse.error / 30 : area / 100);
  return { from, to, heights, area, error, isSmooth };
}

const MOST_EVALUATIONS = 10_000;

/** Splits that gain nothing at an error below this level are put down to the integrand's own rounding. */
const NOISE_LEVEL = 1e-7;
const MOST_FUTILE_SPLITS = 4;

/** Refines the worst panel until the tolerance is met, or noise or the budget stops it. */
function* refine(
  f: LogIntegrand,
  logTop: number,
  panels: Panel[],
  relTol: number,
): Computation<{ area: number; error: number }> {
  for (let futile = 0; ;) {
    const area = panels.reduce((sum, panel) => sum + panel.area, 0);
    const error = panels.reduce((sum, panel) => sum + panel.error, 0);
    if (!(error > relTol * area)) return { area, error };
    // Noise that can be seen suggests a bias that cannot.
    if (futile === MOST_FUTILE_SPLITS || f.evaluations > MOST_EVALUATIONS) return { area, error: 10 * error };
    const worst = panels.reduce((a, b) => (b.error > a.error ? b : a));
    const middle = (worst.from + worst.to) / 2;
    const better = worst.isSmooth
      ? [yield* measure(f, logTop, worst.from, worst.to, worst)]
      : [yield* measure(f, logTop, worst.from, middle), yield* measure(f, logTop, middle, worst.to)];
    // A cliff or a kink lies in one half, and noise in both.
    const isNoisy = (half: Panel): boolean => half.error > worst.error / 5 && half.error < NOISE_LEVEL * half.area;
    if (!worst.isSmooth && worst.heights.length <= 2 * FIRST_ORDER + 1 && better.every(isNoisy)) futile++;
    panels.splice(panels.indexOf(worst), 1, ...better);
  }
}

/** `tailLength` is the distance over which the function can fall by as little as a factor of e, if that is long. */
export function* integrateUnimodal(
  f: LogIntegrand,
  { left, top, right }: Peak,
  range: { readonly lower: number; readonly upper: number; readonly tailLength?: number },
  relTol: number,
): Computation<LogValue> {
  const rounding = roundingOf(top.log);
  const step = right.x - left.x;
  const tolerance = Math.max(relTol, rounding);
  // Where rounding hides the function's shape, the peak alone gives the logarithm to all its digits but the last.
  if (rounding > 0.1 || step === 0)
    return {
      log: top.log + (step > 0 ? Math.log(step) : 0),
      relativeError: 40 * (1 + rounding),
      evaluations: f.evaluations,
    };
  const depth = 4 + Math.log(Math.max(1, range.tailLength ?? 1)) - Math.log(tolerance);
  const from = yield* findFoot(f, top, step, range.lower, depth);
  const to = yield* findFoot(f, top, step, range.upper, depth);
  const cuts = Math.min(top.x - from, to - top.x) > step ? [from, top.x, to] : [from, to];
  const panels: Panel[] = [];
  for (let i = 1; i < cuts.length; i++) panels.push(yield* measure(f, top.log, cuts[i - 1], cuts[i]));
  const { area, error } = yield* refine(f, top.log, panels, tolerance / 2);
  return {
    log: top.log + Math.log(area),
    relativeError: error / area + tolerance / 10 + rounding,
    evaluations: f.evaluations,
  };
}
