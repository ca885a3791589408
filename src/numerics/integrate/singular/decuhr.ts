// Espelid and Genz (1994), "DECUHR: an algorithm for automatic integration of singular functions over a
// hyperrectangular region". The box that holds the singularity is halved again and again in the singular variables.
// The layers cut off are integrated adaptively, and the totals are extrapolated in the known powers of the box's size.
// It needs a singular factor that is homogeneous about the corner and smooth everywhere else.
import type { Computation } from "../../computation";
import {
  type Accuracy,
  type AccuracyOptions,
  DETERMINISTIC_TOLERANCE,
  type Estimate,
  allowedError,
  resolveAccuracy,
  statusOf,
} from "../../estimate";
import { type AdaptiveProblem, type ResumableIntegration, checkBudget } from "../adaptive";
import { RuleApplier } from "../adaptive/apply-rule";
import { type Box, canHalve } from "../adaptive/box";
import { unseenAfterCuts } from "../adaptive/guard";
import { zeroList } from "../adaptive/piece";
import { Refiner } from "../adaptive/refiner";
import type { Sampler } from "../adaptive/sampler";
import { Subdivision } from "../adaptive/subdivision";
import { ROUNDING_ADVICE, adviceOn } from "../adaptive/verdict";
import { finiteCore, peel } from "./peel";
import { extrapolate, richardsonWeights } from "./richardson";

interface Singularity {
  /** Its place in each of the singular variables, which come first: one end of each one's range. */
  readonly corner: readonly number[];
  /** The powers of h in the rule's error on a singular box of size h, rising. */
  readonly exponents: readonly number[];
  /** Whether samples close to the corner have confirmed the first exponent, and with it that the integral exists. */
  readonly isConfirmed: boolean;
}

const MOST_LAYERS = 60;
const LEAST_LAYERS = 3;
const MOST_GUARD_CUTS = 500;
const STALLED_ADVICE =
  "The extrapolation does not settle. Check singular, alpha, logterm and step, or leave them out; the integral may diverge.";

interface Standing {
  readonly value: number;
  /** From the extrapolation, and from what the guard suspects in the singular box. */
  readonly coreError: number;
  readonly layerError: number;
  /** Whether a new layer would help more than a better one. The layers' errors also unsettle the extrapolation. */
  readonly needsLayer: boolean;
}

export class SingularIntegration implements ResumableIntegration {
  private readonly refiner: Refiner;
  private readonly applier: RuleApplier;
  /** Layer 0 lies outside the first singular box, and is empty unless a range is infinite. */
  private readonly layers: Subdivision[] = [];
  /** The rule's values on each singular box so far. */
  private readonly cores: number[][] = [];
  private core: Box;
  /** What the guard suspects in the singular box, the singularity aside. */
  private unseen: number[] = [];
  /** How much each layer counts in the extrapolated value. */
  private layerWeights: number[] = [];

  constructor(
    private readonly problem: AdaptiveProblem,
    private readonly singularity: Singularity,
    private readonly sampler: Sampler,
  ) {
    const { box, degree, guard } = problem;
    this.refiner = new Refiner(sampler, box, degree, guard);
    this.applier = new RuleApplier(this.refiner.rule, sampler, box);
    this.core = box;
  }

  *run(options: AccuracyOptions): Computation<Estimate[]> {
    const { refiner, sampler } = this;
    const stepSize = (2 * this.singularity.corner.length + 1) * refiner.rule.size + 4;
    const accuracy = resolveAccuracy(options, DETERMINISTIC_TOLERANCE, sampler.cost + 10_000 / refiner.rule.size);
    if (this.layers.length === 0) {
      checkBudget(accuracy, sampler.evaluations + (LEAST_LAYERS + 1) * stepSize);
      yield* this.start(accuracy);
    }
    for (let report = 0; ;) {
      const standings = sampler.values.map((_, k) => this.standing(k));
      const estimates = standings.map((standing, k) => this.estimate(standing, k, accuracy));
      const budget = accuracy.maxEvaluations - refiner.work - stepSize;
      const open = estimates.findIndex(({ status, advice }) => status !== "ok" && !advice);
      if (open < 0 || budget < 0) return estimates;
      const allowed = estimates.map(({ value }) => allowedError(value, accuracy));

      const worst = this.worstLayer(open, allowed);
      if (this.canPeel() && (standings[open].needsLayer || worst < 0)) yield* this.addLayer(allowed);
      else if (worst >= 0) yield* this.refineLayer(worst, allowed, budget);
      else return estimates;
      if (sampler.pacer.isDue(20_000 * standings.length)) yield;
      if (refiner.work < report) continue;
      report = 1.2 * refiner.work;
      yield estimates[0];
    }
  }

  private *start({ absTol }: Accuracy): Computation<void> {
    const allowed = zeroList(this.problem.integrand.outputs).fill(absTol);
    yield* this.adopt(finiteCore(this.core, this.singularity.corner), allowed);
    while (this.layers.length <= LEAST_LAYERS) yield* this.addLayer(allowed);
  }

  private canPeel(): boolean {
    return this.layers.length <= MOST_LAYERS && this.singularity.corner.every((_, axis) => canHalve(this.core, axis));
  }

  private *addLayer(allowed: readonly number[]): Computation<void> {
    const { corner } = this.singularity;
    yield* this.adopt(peel(this.core, corner), allowed);
    // The layers show whatever varies along the other axes alone, so the guard may cut those for nothing.
    const mayCut = (_: Box, axis: number, cuts: number): boolean => axis >= corner.length && cuts < MOST_GUARD_CUTS;
    const guard = this.problem.guard?.besidePoles();
    if (guard) this.unseen = yield* unseenAfterCuts(guard, this.core, zeroList(allowed.length), mayCut);
  }

  private *adopt({ core, parts }: { core: Box; parts: Box[] }, allowed: readonly number[]): Computation<void> {
    const { dimension, outputs } = this.problem.integrand;
    const layer = new Subdivision(dimension, outputs, MOST_LAYERS);
    for (const part of parts) layer.add(yield* this.refiner.first(part, allowed));
    this.cores.push((yield* this.applier.apply(core, allowed)).values);
    this.layers.push(layer);
    this.core = core;
    const weights = richardsonWeights(this.singularity.exponents.slice(0, this.layers.length - 1));
    const skipped = this.layers.length - weights.length;
    const from = (index: number): number => weights.slice(Math.max(0, index - skipped)).reduce((sum, w) => sum + w, 0);
    this.layerWeights = this.layers.map((_, index) => Math.max(1, Math.abs(from(index))));
  }

  private worstLayer(output: number, allowed: readonly number[]): number {
    let [worst, most] = [-1, 0];
    this.layers.forEach((layer, index) => {
      layer.weigh(allowed);
      const error = layer.worst ? this.layerWeights[index] * (layer.error(output) - layer.settledErrors[output]) : 0;
      if (error > most) [worst, most] = [index, error];
    });
    return worst;
  }

  private *refineLayer(index: number, allowed: readonly number[], budget: number): Computation<void> {
    const layer = this.layers[index];
    const share = 0.25 / (this.layerWeights[index] * this.layers.length * layer.size);
    if (layer.worst) layer.replaceWorst(yield* this.refiner.refine(layer.worst, { allowed, share, budget }));
  }

  private standing(output: number): Standing {
    const { layers } = this;
    const { exponents, isConfirmed } = this.singularity;
    const last = layers.length - 1;
    let outside = 0;
    const totals = layers.map((layer, index) => (outside += layer.values[output]) + this.cores[index][output]);
    const [value, before, earlier] = [0, 1, 2].map((back) => extrapolate(totals, last - back, exponents));
    // With a wrong exponent the values creep on at the layers' own rate, and each change is a small part of the rest.
    const seen = layers[last].masses[output] && layers[last].masses[output] / layers[last - 1].masses[output];
    const ratio = isConfirmed ? Math.min(seen, 2 ** (-exponents[0] / 2)) : seen;
    const change = Math.max(Math.abs(value - before), Math.abs(before - earlier) / 32);
    const creep = ratio < 0.9999 ? (2 * change) / (1 - ratio) : Infinity;
    const unseen = this.unseen[output] ?? 0;
    const layerError = layers.reduce((sum, layer, index) => sum + this.layerWeights[index] * layer.error(output), 0);
    return {
      value,
      coreError: creep + unseen,
      layerError,
      needsLayer: creep === Infinity || change + unseen > layerError,
    };
  }

  private estimate({ value, coreError, layerError }: Standing, output: number, accuracy: Accuracy): Estimate {
    const error = coreError + layerError;
    const status = statusOf(value, error, accuracy);
    const found = { value, error, evaluations: this.sampler.evaluations, method: "decuhr", status };
    if (status === "ok") return found;
    const allowed = allowedError(value, accuracy);
    const settled = this.layers.reduce((sum, layer) => sum + layer.settledErrors[output], 0);
    if (settled > allowed && error <= 100 * settled) {
      const advice = this.layers.map((layer) => adviceOn(layer, output, allowed / MOST_LAYERS)).find(Boolean);
      return { ...found, advice: advice ?? ROUNDING_ADVICE };
    }
    return !this.canPeel() && coreError > Math.max(allowed, layerError) ? { ...found, advice: STALLED_ADVICE } : found;
  }
}
