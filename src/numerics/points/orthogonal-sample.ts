// One member of a pseudo-random or quasi-random sequence of orthogonal matrices.
import type { Computation } from "../computation";
import { InputError } from "../input-error";
import { MAX_POINT_DIMENSION } from "../limits";
import { type OrthogonalDesign, orthogonalColumns, orthogonalCoordinates } from "../linalg/orthogonal";
import { check, wholeNumber } from "../rules";
import { pointFamily } from "./create";
import { longPoints } from "./long-point";
import { DEFAULT_SEED, type SamplingOptions } from "./sampling";

export const ORTHOGONAL_METHODS = ["haar", "butterfly"] as const;
export const FACTOR_COUNT = wholeNumber(1, 64);
export const MATRIX_INDEX = wholeNumber(0, 2 ** 30);

export interface OrthogonalOptions extends Omit<SamplingOptions, "replicates"> {
  /** `haar` (the default) is exactly uniform; `butterfly` is quicker for a large n, and nearly uniform. */
  readonly method?: (typeof ORTHOGONAL_METHODS)[number];
  /** The butterflies multiplied together, 3 by default. */
  readonly factors?: number;
  /** The matrices of the sequence to pass over, 0 by default. */
  readonly skip?: number;
}

const DEFAULT_FACTORS = 3;
/** A generator that is not a sequence gives its matrices in independent sets of about this many. */
const SET_SIZE = 1024;

function designOf(n: number, { method = "haar", factors }: OrthogonalOptions): OrthogonalDesign {
  if (method === "butterfly") return { n, method, factors: check("factors", factors ?? DEFAULT_FACTORS, FACTOR_COUNT) };
  if (factors !== undefined) throw new InputError("factors", "goes with method=butterfly. Add that, or leave it out.");
  return { n, method };
}

/** The matrix, in rows. */
export function* sampleOrthogonal(n: number, options: OrthogonalOptions): Computation<number[][]> {
  const design = designOf(n, options);
  const skip = check("skip", options.skip ?? 0, MATRIX_INDEX);
  const family = yield* pointFamily({
    ...options,
    generator: options.generator ?? (options.randomize ? undefined : "random"),
    dimension: Math.min(orthogonalCoordinates(design), MAX_POINT_DIMENSION),
  });
  const size = family.extensible ? skip + 1 : (family.sizeAt(0, SET_SIZE) ?? family.maxSize);
  const set = Math.floor(skip / size);
  const pointAt = longPoints(yield* family.replicate(set, size), (options.seed ?? DEFAULT_SEED) + set);
  const columns = yield* orthogonalColumns(design, pointAt(skip % size));
  return columns.map((_, i) => columns.map((column) => column[i]));
}
