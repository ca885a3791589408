// Genz and Monahan's stochastic spherical-radial rules, as Genz (1998) describes them. One sample is a rule on randomly
// rotated spheres of random radii: exact for polynomials up to its degree, and unbiased for any integrand.
import type { Computation } from "../../computation";
import { type OrthogonalDesign, orthogonalColumns, orthogonalCoordinates } from "../../linalg/orthogonal";
import type { Uniforms } from "../../linalg/sphere";
import { chiScaleQuantile } from "../../special/chi";
import { normalQuantile } from "../../special/normal-quantile";

/** The two points ±(a·first + b·second), each with this weight. */
export interface PointPair {
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly a: number;
  readonly b: number;
  readonly weight: number;
}

export interface RandomRule {
  /** The points in a sample, the origin aside: it takes whatever weight the others leave. */
  readonly points: number;
  /** The uniform numbers that a sample takes. */
  readonly coordinates: number;
  /** Rough nanoseconds to make a sample's points. */
  readonly cost: number;
  draw(next: Uniforms): Computation<Iterable<PointPair>>;
}

/** With fewer variables the radial weights have too heavy a tail, so idle ones are added. */
const LEAST_VARIABLES = 4;

function chiSquare(df: number, u: number): number {
  return df * chiScaleQuantile(u, df) ** 2;
}

function rotationCost({ n }: OrthogonalDesign, factors: number): number {
  return factors * n * (n * (2 + Math.log2(n)) + 200);
}

function degreeOne(n: number): RandomRule {
  return {
    points: 2,
    coordinates: n,
    cost: 300 + 30 * n,
    *draw(next) {
      const first = new Float64Array(n).map(() => normalQuantile(next()));
      return [{ first, second: first, a: 1, b: 0, weight: 0.5 }];
    },
  };
}

/**
 * The axes, at a radius with n + 2 degrees of freedom. Butterfly columns are uniform only when n is a power of two, and
 * two factors still leave fourth moments 3% too large otherwise, so idle variables make n one.
 */
function degreeThree(variables: number): RandomRule {
  const n = 2 ** Math.ceil(Math.log2(Math.max(variables, LEAST_VARIABLES)));
  const design = { n, method: "butterfly", factors: 2 } as const;
  return {
    points: 2 * n,
    coordinates: 1 + orthogonalCoordinates(design),
    cost: 3000 + rotationCost(design, design.factors),
    *draw(next) {
      const square = chiSquare(n + 2, next());
      const columns = yield* orthogonalColumns(design, next);
      return columns.map((first) => ({ first, second: first, a: Math.sqrt(square), b: 0, weight: 0.5 / square }));
    },
  };
}

/** The axes and the diagonals between each two, on a sphere whose mean has this weight. */
function* degreeFiveSphere(columns: readonly Float64Array[], radius: number, weight: number): Generator<PointPair> {
  const n = columns.length;
  const share = weight / (n * (n + 2));
  const side = radius * Math.SQRT1_2;
  for (const [i, first] of columns.entries()) {
    yield { first, second: first, a: radius, b: 0, weight: (share * (4 - n)) / 2 };
    for (let j = 0; j < i; j++)
      for (const b of [side, -side]) yield { first, second: columns[j], a: side, b, weight: share };
  }
}

/**
 * Two spheres, whose radii are r·sin θ and r·cos θ: r² has 2n + 7 degrees of freedom, and sin 2θ is Beta(n + 2, 3/2).
 * No butterfly makes the diagonals exactly uniform. Each factor cuts the bias by 5 or more, and costs little beside the
 * 4n² points, so there are enough to put it below 1e-8 of what the rule does not integrate exactly.
 */
function degreeFive(variables: number): RandomRule {
  const n = Math.max(variables, LEAST_VARIABLES);
  const design = { n, method: "butterfly", factors: 12 } as const;
  const weightOf = (own: number, other: number): number =>
    (n * (n + 2 - other ** 2)) / (own ** 2 * (own ** 2 - other ** 2));
  return {
    points: 4 * n * n,
    coordinates: 2 + orthogonalCoordinates(design),
    cost: 6000 + rotationCost(design, design.factors) + 200 * n * n,
    *draw(next) {
      const [most, rest] = [chiSquare(2 * n + 4, next()), chiSquare(3, next())];
      const angle = Math.asin(most / (most + rest)) / 2;
      const [inner, outer] = [Math.sin(angle), Math.cos(angle)].map((part) => part * Math.sqrt(most + rest));
      const columns = yield* orthogonalColumns(design, next);
      return (function* (): Generator<PointPair> {
        yield* degreeFiveSphere(columns, inner, weightOf(inner, outer));
        yield* degreeFiveSphere(columns, outer, weightOf(outer, inner));
      })();
    },
  };
}

export const RULE_OF_DEGREE = { 1: degreeOne, 3: degreeThree, 5: degreeFive };
export type Degree = keyof typeof RULE_OF_DEGREE;
