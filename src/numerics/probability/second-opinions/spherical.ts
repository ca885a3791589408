// The spherical-radial method with Deák's antithetic sums (Genz and Bretz, 2002, section 2.2): along each direction the
// probability is exact, and the directions are the axes of a random rotation, or the diagonals between pairs of them.
import { type Computation, finish } from "../../computation";
import { InputError } from "../../input-error";
import type { Integrand } from "../../integrate/integrand";
import { dot } from "../../linalg/matrix";
import { orthogonalColumns, orthogonalCoordinates } from "../../linalg/orthogonal";
import { covarianceRoot } from "../../linalg/root";
import { chiScaleQuantile } from "../../special/chi";
import type { Box } from "../problem";
import { scaledLimit } from "../separation";

/** A rotation of more needs more coordinates than a point has. */
const MOST_VARIABLES = 90;
/** The diagonals grow as the square of the size. */
const MOST_FOR_DIAGONALS = 20;

/** The chance that a standard normal or t vector, of even size, is longer than `radius`: then a finite series. */
function beyondRadius(radius: number, size: number, df: number): number {
  const square = radius * radius;
  if (square === Infinity) return 0;
  let term = Math.exp(df === Infinity ? -square / 2 : (-df / 2) * Math.log1p(square / df));
  let sum = term;
  for (let k = 1; k < size / 2; k++) {
    term *= (df === Infinity ? square : (square * (df + 2 * k - 2)) / (df + square)) / (2 * k);
    sum += term;
  }
  return sum;
}

/** The mean, over a direction and its opposite, of the probability between the box's walls. */
function alongLine(
  direction: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
  size: number,
  df: number,
): number {
  let [entry, exit] = [-Infinity, Infinity];
  for (let j = 0; j < direction.length; j++) {
    const step = direction[j] || Number.MIN_VALUE;
    entry = Math.max(entry, (step > 0 ? lower[j] : upper[j]) / step);
    exit = Math.min(exit, (step > 0 ? upper[j] : lower[j]) / step);
  }
  if (entry >= exit) return 0;
  const [atEntry, atExit] = [beyondRadius(entry, size, df), beyondRadius(exit, size, df)];
  return (entry < 0 && exit > 0 ? 2 - atEntry - atExit : Math.abs(atEntry - atExit)) / 2;
}

/** `antithetic` is Deák's n: 1 for the axes, 2 for the diagonals. */
export function* sphericalIntegrand(box: Box, antithetic?: number): Computation<Integrand> {
  const { correlation, df, delta } = box;
  const variables = correlation.length;
  if (variables > MOST_VARIABLES)
    throw new InputError("options, method", `spherical takes up to ${MOST_VARIABLES} variables. Use sov or rejection.`);
  const usesDiagonals = (antithetic ?? (variables <= MOST_FOR_DIAGONALS ? 2 : 1)) === 2;
  const root = yield* covarianceRoot({ deviations: new Float64Array(variables).fill(1), correlation }, "pca");
  // An odd size gets one more coordinate, which no variable uses.
  const design = { n: variables + (variables % 2), method: "haar" } as const;
  const lines = usesDiagonals ? design.n * (design.n - 1) : design.n;
  // A non-central t is no longer spherical, so its χ² is drawn and the rest is normal.
  const drawsScale = delta.some((shift) => shift !== 0);
  const diagonal = new Float64Array(variables);

  function overRotation(next: () => number): number {
    const scale = drawsScale ? chiScaleQuantile(next(), df) : 1;
    const [lower, upper] = [box.lower, box.upper].map((limits) =>
      limits.map((limit, j) => scaledLimit(limit, scale) - delta[j]),
    );
    const along = (direction: Float64Array): number =>
      alongLine(direction, lower, upper, design.n, drawsScale ? Infinity : df);
    const axes = finish(orthogonalColumns(design, next)).map((column) => diagonal.map((_, j) => dot(root[j], column)));
    let sum = 0;
    for (let a = 0; a < axes.length; a++) {
      if (!usesDiagonals) sum += along(axes[a]);
      for (let b = 0; usesDiagonals && b < a; b++) {
        for (let sign = -1; sign <= 1; sign += 2) {
          for (let j = 0; j < variables; j++) diagonal[j] = Math.SQRT1_2 * (axes[a][j] + sign * axes[b][j]);
          sum += along(diagonal);
        }
      }
    }
    return sum / lines;
  }

  return {
    dimension: orthogonalCoordinates(design) + (drawsScale ? 1 : 0),
    outputs: 1,
    cost: lines * (60 + 10 * variables) + design.n ** 2 * (150 + 2 * design.n),
    evaluate(points, count, [values]) {
      for (let i = 0; i < count; i++) {
        let coordinate = 0;
        values[i] = overRotation(() => points[coordinate++][i]);
      }
    },
  };
}
