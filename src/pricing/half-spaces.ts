// Events on independent standard normals z, each of the form margin + normal·z ≥ 0, as box probabilities.
import { type Computation, Pacer, quietly } from "../numerics/computation";
import type { AccuracyOptions, Estimate } from "../numerics/estimate";
import { dot, zeros } from "../numerics/linalg/matrix";
import { norm } from "../numerics/linalg/vector";
import type { SamplingOptions } from "../numerics/points/sampling";
import { boxProbability } from "../numerics/probability/box";
import { normalCdf, normalPdf } from "../numerics/special/normal";
import { FARTHEST, standardize } from "./market";

export interface HalfSpace {
  readonly margin: number;
  readonly normal: Float64Array;
}

/** What is left of a normal after projection is rounding, below this share of its length. */
const PARALLEL = 1e-7;

export function chanceOfOne(event: HalfSpace): number {
  return normalCdf(standardize(event.margin, norm(event.normal)));
}

/** The probability that all the events happen. One that is not random and is tied counts half. */
export function* chanceOfAll(
  events: readonly HalfSpace[],
  options: AccuracyOptions & SamplingOptions,
): Computation<Estimate> {
  let factor = 1;
  const random: HalfSpace[] = [];
  for (const event of events) {
    const length = norm(event.normal);
    if (Math.abs(event.margin) >= FARTHEST * length) factor *= chanceOfOne(event);
    else random.push({ margin: event.margin / length, normal: event.normal.map((x) => x / length) });
  }
  if (factor === 0 || random.length === 0)
    return { value: factor, error: 0, evaluations: 1, method: "closed form", status: "ok" };

  const correlation = zeros(random.length, random.length);
  const pacer = new Pacer();
  for (let i = 0; i < random.length; i++) {
    for (let j = 0; j <= i; j++) {
      const rho = dot(random[i].normal, random[j].normal);
      correlation[i][j] = correlation[j][i] = i === j || Math.abs(rho) > 1 - 4 * Number.EPSILON ? Math.sign(rho) : rho;
    }
    if (pacer.isDue(i * random[i].normal.length)) yield;
  }
  const upper = Float64Array.from(random, ({ margin }) => margin);
  const estimate = yield* quietly(boxProbability({ lower: upper.map(() => -Infinity), upper, correlation }, options));
  return { ...estimate, value: factor * estimate.value, error: factor * estimate.error };
}

/** The density with which one event is just met, per unit of its margin, and the other events given that. */
export function faceOf(events: readonly HalfSpace[], index: number): { density: number; events: HalfSpace[] } {
  const face = events[index];
  const length = norm(face.normal);
  const density = length > 0 ? normalPdf(face.margin / length) / length : 0;
  if (density === 0) return { density, events: [] };
  const given = (event: HalfSpace): HalfSpace => {
    const share = dot(event.normal, face.normal) / length ** 2;
    const normal = event.normal.map((x, j) => x - share * face.normal[j]);
    if (norm(normal) <= PARALLEL * norm(event.normal)) normal.fill(0);
    return { margin: event.margin - share * face.margin, normal };
  };
  return { density, events: events.filter((_, i) => i !== index).map(given) };
}
