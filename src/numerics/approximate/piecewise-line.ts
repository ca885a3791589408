// A piecewise line within a tolerance of f: one of Ding's algorithms takes part of the tolerance, and dropping needless
// knots takes the rest. A spike between the first samples is reported if f's bounds reveal it, and else missed.
import { type Computation, Pacer } from "../computation";
import { type AccuracyOptions, type Estimate, allowedError, resolveAccuracy } from "../estimate";
import { InputError } from "../input-error";
import type { KnownIntegrand } from "../integrate/known-integrand";
import { zeros } from "../linalg/matrix";
import { FINITE, check, wholeNumber, withCommas } from "../rules";
import { fitGlobally } from "./global";
import { fitLocally } from "./local";
import { type Fit, type Piece, Sampler, canRefine, coneFor, knotOf } from "./piece";
import { findSpike } from "./spike";
import { type PiecewiseLine, thin, thinEvenly } from "./thin";

export const APPROXIMATION_METHODS = ["local", "global"] as const;
export const CONE = wholeNumber(10, 100_000);

export interface ApproximationOptions extends Omit<AccuracyOptions, "confidence"> {
  /** `local` (the default) puts knots where f bends; `global` spaces them evenly. */
  readonly method?: (typeof APPROXIMATION_METHODS)[number];
  /** Ding's n_hi, 1,000 by default; n_lo is a tenth of it. A wider cone starts with more samples. */
  readonly cone?: number;
  /** False keeps every sample as a knot. */
  readonly thin?: boolean;
}

/** Each estimate's value is the number of knots, and its error bounds that output's over the whole interval. */
export interface FittedLine extends PiecewiseLine {
  readonly estimates: Estimate[];
}

const DEFAULT_TOLERANCE = { absTol: 1e-6, relTol: 0 };
const DEFAULT_CONE = 1000;
/** Every sample is held until the end. */
const MOST_SAMPLES = 3_000_000;

function* join(pieces: readonly Piece[]): Computation<PiecewiseLine> {
  const { steps, values: outputs } = pieces[0];
  const knots = new Float64Array(pieces.length * steps + 1);
  const values = pieces.length === 1 ? outputs : zeros(outputs.length, knots.length);
  const pacer = new Pacer();
  for (const [index, piece] of pieces.entries()) {
    piece.values.forEach((output, k) => values[k].set(output, index * steps));
    for (let i = 0; i <= steps; i++) {
      knots[index * steps + i] = knotOf(piece, i);
      if (pacer.isDue(20)) yield;
    }
  }
  return { knots, values };
}

function adviceFor({ jump }: Fit, method: string, isAtMemoryLimit: boolean): string | undefined {
  if (jump !== undefined) {
    return `f jumps, or is too steep for the tolerance, near x = ${Number(jump.toPrecision(10))}. Approximate each side apart, or loosen abstol.`;
  }
  if (method === "global") return "Use method=local, which copes with peaks and kinks, or loosen abstol.";
  return isAtMemoryLimit ? "No more samples can be held. Loosen abstol, or shorten the interval." : undefined;
}

function checkInterval(a: number, b: number, steps: number): void {
  if (!(check("a", a, FINITE) < check("b", b, FINITE))) throw new InputError("b", `must be above a (${a}), not ${b}.`);
  if (b - a === Infinity || !canRefine({ left: a, right: b, steps, values: [] }, 1))
    throw new InputError("b", "is too near a, or too far from it, to place knots between. Shift or rescale x.");
}

export function* piecewiseLine(
  f: KnownIntegrand,
  a: number,
  b: number,
  options: ApproximationOptions,
): Computation<FittedLine> {
  const { method = "local", thin: thins = true } = options;
  const widestCone = check("cone", options.cone ?? DEFAULT_CONE, CONE);
  const firstSteps = 2 * coneFor(Math.abs(b - a), widestCone);
  checkInterval(a, b, firstSteps);
  const accuracy = resolveAccuracy(options, DEFAULT_TOLERANCE, f.cost);
  const mostHeld = Math.floor(MOST_SAMPLES / f.outputs);
  const least = Math.ceil(1.1 * firstSteps) + 2;
  if (mostHeld < least) throw new InputError("f", "has too many formulas to hold their samples. Give fewer at once.");
  if (accuracy.maxEvaluations < least)
    throw new InputError("maxevals", `is too small to begin. Raise it to ${withCommas(least)} or more, or lower cone.`);

  const sampler = new Sampler(f);
  const fit = yield* (method === "local" ? fitLocally : fitGlobally)({
    sampler,
    a,
    b,
    widestCone,
    maxEvaluations: Math.min(accuracy.maxEvaluations, mostHeld),
    allowed: (size) => allowedError(size, accuracy) * (thins ? 0.5 : 1),
  });
  const allowed = fit.sizes.map((size) => allowedError(size, accuracy));
  const isMet = fit.errors.every((error, k) => error <= allowed[k]);
  // A little is held back for the rounding in whoever interpolates.
  const slack = fit.errors.map((error, k) => (thins && isMet ? 0.99 * (allowed[k] - error) : 0));
  const joined = yield* join(fit.pieces);
  const line = thins && isMet ? yield* (method === "local" ? thin : thinEvenly)(joined, slack) : joined;
  const estimates = fit.errors.map((error, k): Estimate => ({
    value: line.knots.length,
    error: error + slack[k],
    evaluations: sampler.evaluations,
    method: `Ding ${method}`,
    status: error <= allowed[k] ? "ok" : fit.jump === undefined ? "budget" : "unverified",
    advice: error <= allowed[k] ? undefined : adviceFor(fit, method, mostHeld <= accuracy.maxEvaluations),
  }));
  for (const k of isMet ? estimates.keys() : []) {
    const spike = yield* findSpike(f, line, k, allowed[k]);
    if (!spike) continue;
    const advice = `f has a spike near x = ${Number(spike.x.toPrecision(10))} that fell between the samples. Approximate that part apart, or raise cone.`;
    estimates[k] = { ...estimates[k], error: spike.error, status: "unverified", advice };
  }
  return { ...line, estimates };
}
