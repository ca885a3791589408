// A t probability as the mean of normal ones, over the scale S = √(χ²/df) that multiplies the limits.
//
// A box's normal probability is log-concave in S, so the integrand has one peak in ln S, which in a far tail lies far
// from the chi density's own. Kabaila and Ranathunga's nested trapezoidal rule is laid over that peak. Where it does not
// converge (a df near 0, or the cliffs and kinks that a large delta can make), adaptive panels take over.
import { type Computation, Pacer } from "../../computation";
import { ChiDensity } from "../../integrate/chi/density";
import { ChiGrid, TRIMMING_SHARE } from "../../integrate/chi/rule";
import { logChiScaleDensity } from "../../special/chi";
import { IMPOSSIBLE } from "../problem";
import { type LogValue, roundingOf } from "./log-value";
import { type Peak, type Point, findPeak } from "./peak";
import { LogIntegrand, integrateUnimodal } from "./unimodal";

export interface ScaledProbability {
  at(logScale: number, relTol: number): Computation<LogValue>;
  /** Rough nanoseconds for one. */
  readonly cost: number;
  /** Values of ln S at which it may be above 0, best first. */
  readonly starts: readonly number[];
}

const LEAST_TOLERANCE = 1e-13;
const SEARCH_TOLERANCE = 1e-3;
const MOST_TRAPEZOID_NODES = 300;

/** Below this S is 0 in doubles. */
const LEAST_LOG_SCALE = -750;

/** The log of the integrand, with the error of each normal probability noted against its weight. */
class Mixture {
  evaluations = 0;
  private readonly noted: { log: number; relativeError: number }[] = [];
  /** For a df near 0, most nodes have S = 0. */
  private atZero?: LogValue;
  private readonly pacer = new Pacer();

  constructor(
    readonly df: number,
    private readonly normal: ScaledProbability,
  ) {}

  *logAt(logScale: number, relTol: number): Computation<number> {
    const { log, relativeError, evaluations } =
      logScale < LEAST_LOG_SCALE
        ? (this.atZero ??= yield* this.normal.at(LEAST_LOG_SCALE, LEAST_TOLERANCE))
        : yield* this.normal.at(logScale, Math.min(relTol, SEARCH_TOLERANCE));
    const weighted = log + logChiScaleDensity(logScale, this.df);
    this.evaluations += evaluations;
    this.noted.push({ log: weighted, relativeError });
    if (this.pacer.isDue(this.normal.cost)) yield;
    return weighted;
  }

  *probe(x: number): Computation<Point> {
    return { x, log: yield* this.logAt(x, SEARCH_TOLERANCE) };
  }

  /** For when the values so far will not be part of the result. */
  forgetErrors(): void {
    this.noted.length = 0;
  }

  meanError(): number {
    const { noted } = this;
    const top = Math.max(...noted.map(({ log }) => log));
    let [weights, errors] = [0, 0];
    for (const { log, relativeError } of noted.filter(({ log }) => log > top - 700)) {
      weights += Math.exp(log - top);
      errors += Math.exp(log - top) * relativeError;
    }
    return weights > 0 ? errors / weights : 0;
  }
}

/** A probability is at most 1, so the integrand reaches `log` only where the density alone does. */
function whereDensityFalls(df: number, log: number, side: number): number {
  let logScale = side / Math.sqrt(1 + df);
  while (logChiScaleDensity(logScale, df) > log - 1) logScale *= 2;
  return logScale;
}

function* locate(mixture: Mixture, starts: readonly number[]): Computation<Peak | undefined> {
  for (const x of starts) {
    const start = yield* mixture.probe(x);
    if (start.log === -Infinity) continue;
    const from = Math.max(LEAST_LOG_SCALE, whereDensityFalls(mixture.df, start.log, -1));
    return yield* findPeak(mixture, from, start, whereDensityFalls(mixture.df, start.log, 1));
  }
  return undefined;
}

/** A chi density, moved to `centre` in ln S and raised by the factor exp(`lift`), that resembles the integrand. */
interface Model {
  readonly df: number;
  readonly centre: number;
  readonly lift: number;
}

/** The integrand over the model at these scales; NaN where the model has underflowed. */
function* ratiosTo(
  { df, centre, lift }: Model,
  mixture: Mixture,
  scales: readonly number[],
  relTol: number,
): Computation<number[]> {
  const height = logChiScaleDensity(0, df);
  const ratios: number[] = [];
  for (const scale of scales) {
    const logScale = Math.log(scale);
    const density = logChiScaleDensity(logScale, df);
    // A node of little weight needs little accuracy.
    const tolerance = relTol * Math.exp((height - density) / 2);
    ratios.push(density > -600 ? Math.exp((yield* mixture.logAt(centre + logScale, tolerance)) - lift - density) : NaN);
  }
  return ratios;
}

/** The rule for the chi density that has the peak's place and curvature. Undefined if it does not converge. */
function* byTrapezoids(
  mixture: Mixture,
  { left, top, right }: Peak,
  relTol: number,
): Computation<Omit<LogValue, "evaluations"> | undefined> {
  const rise = (top.log - left.log) / (top.x - left.x);
  const df = (rise - (right.log - top.log) / (right.x - top.x)) / (right.x - left.x);
  const centre = (left.x + top.x) / 2 + rise / (2 * df);
  if (!(Math.min(df, mixture.df) > 0.2 && df < 1e16 && relTol < 0.01)) return undefined;
  const model = { df, centre, lift: top.log - logChiScaleDensity(0, df) };
  const grid = new ChiGrid(new ChiDensity(df), (scales) => ratiosTo(model, mixture, scales, relTol / 4));
  const trimmed = TRIMMING_SHARE * relTol;
  yield* grid.start(trimmed, 16);
  for (const side of [-1, 1]) {
    while (grid.end(side).term * grid.step > 10 * trimmed * grid.sum() && grid.nodes.length < MOST_TRAPEZOID_NODES)
      yield* grid.extend(side);
  }
  while (2 * grid.nodes.length < MOST_TRAPEZOID_NODES && Number.isFinite(grid.sum())) {
    yield* grid.halve();
    const [fine, coarse, coarser] = [1, 2, 4].map((stride) => grid.sum(stride));
    // The second term guards against two rules agreeing by luck.
    const error = 2 * Math.abs(coarse / fine - 1) + (coarser / fine - 1) ** 2 / 10 + 20 * trimmed;
    if (error < relTol / 2)
      return { log: model.lift + Math.log(fine), relativeError: relTol / 2 + roundingOf(top.log) };
  }
  return undefined;
}

export function* mixOverScale(df: number, normal: ScaledProbability, relTol: number): Computation<LogValue> {
  const mixture = new Mixture(df, normal);
  const peak = yield* locate(mixture, normal.starts);
  if (!peak) return IMPOSSIBLE;
  const tolerance = Math.max(relTol, LEAST_TOLERANCE, 4 * roundingOf(peak.top.log));
  mixture.forgetErrors();
  let result = yield* byTrapezoids(mixture, peak, tolerance);
  if (!result) {
    mixture.forgetErrors();
    const f = new LogIntegrand((logScale) => mixture.logAt(logScale, tolerance / 4), 0);
    const range = { lower: -Infinity, upper: Infinity, tailLength: 1 / df };
    result = yield* integrateUnimodal(f, peak, range, tolerance / 2);
  }
  const relativeError = result.relativeError + mixture.meanError();
  return { log: result.log, relativeError, evaluations: mixture.evaluations };
}
