// Correlated normal and t draws, by inversion of a point set: X = mean + A·Φ⁻¹(u)/S, where AAᵀ is the covariance and
// S = √(χ²/df). S takes one more coordinate, the last, so that a sequence gives the same normals at every df.
import { type Computation, Pacer } from "../computation";
import { InputError } from "../input-error";
import type { Covariance } from "../linalg/covariance";
import { type Vector, dot } from "../linalg/matrix";
import { covarianceRoot } from "../linalg/root";
import { checkWord } from "../rules";
import { chiScaleQuantile } from "../special/chi";
import { normalQuantile } from "../special/normal-quantile";
import { pointFamily } from "./create";
import type { PointFamily } from "./point-set";
import { type RowOptions, pointRows } from "./rows";
import type { SamplingOptions } from "./sampling";

export const FACTORS = ["cholesky", "pca"] as const;

export interface DrawOptions extends SamplingOptions, RowOptions {
  /** The root of the covariance. `pca` puts the most variance on the first, and best, coordinates. */
  readonly factor?: (typeof FACTORS)[number];
}

export interface Distribution {
  readonly covariance: Covariance;
  readonly mean: Vector;
  /** Infinity for the normal. */
  readonly df: number;
}

export interface Draws {
  readonly rows: number[][];
  readonly family: PointFamily;
}

function drawAt(point: readonly number[], root: readonly Float64Array[], { mean, df }: Distribution): number[] {
  if (point.includes(0)) {
    throw new InputError(
      "randomize",
      "none puts a point on the edge of the cube, where a draw is infinite. Leave it out, or pass over the origin with skip=1.",
    );
  }
  const normals = Float64Array.from(root, (_, j) => normalQuantile(point[j]));
  const scale = df === Infinity ? 1 : chiScaleQuantile(point[root.length], df);
  return root.map((row, j) => {
    const deviation = dot(row, normals);
    const draw = mean[j] + (deviation === 0 ? 0 : deviation / scale);
    if (!Number.isFinite(draw)) throw new InputError("df", `${df} gives a draw too large to hold. Raise it.`);
    return draw;
  });
}

export function* correlatedDraws(count: number, distribution: Distribution, options: DrawOptions): Computation<Draws> {
  const { covariance, df } = distribution;
  const factor = checkWord("factor", options.factor ?? "cholesky", FACTORS);
  const size = covariance.deviations.length;
  const family = yield* pointFamily({ ...options, dimension: df === Infinity ? size : size + 1 });
  const rows = yield* pointRows(family, count, options);
  const root = yield* covarianceRoot(covariance, factor);
  const pacer = new Pacer();
  for (let i = 0; i < rows.length; i++) {
    rows[i] = drawAt(rows[i], root, distribution);
    if (pacer.isDue(size * (size + 100) + (df === Infinity ? 500 : 5000))) yield;
  }
  return { rows, family };
}
