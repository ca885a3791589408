// Random orthogonal matrices from uniform numbers, so that pseudo-random and quasi-random ones both serve (Genz, 1998).
import { type Computation, Pacer } from "../computation";
import { butterflyCoordinates, randomButterfly } from "./butterfly";
import { dot } from "./matrix";
import { type Uniforms, spherePoint } from "./sphere";
import { addMultiple } from "./vector";

export type OrthogonalDesign =
  | { readonly n: number; readonly method: "haar" }
  | { readonly n: number; readonly method: "butterfly"; readonly factors: number };

type Turn = (x: Float64Array) => void;

/** How many numbers one matrix takes. */
export function orthogonalCoordinates(design: OrthogonalDesign): number {
  const { n } = design;
  return design.method === "haar" ? (n * (n - 1)) / 2 + 1 : design.factors * butterflyCoordinates(n);
}

/** Stewart's factor: takes the first of the last `size` axes to a uniform direction among them. */
function randomReflection(n: number, size: number, next: Uniforms): Turn {
  const mirror = spherePoint(size, next);
  const sign = mirror[0] < 0 ? -1 : 1;
  const scale = 1 + Math.abs(mirror[0]);
  mirror[0] += sign;
  return (x) => {
    const tail = x.subarray(n - size);
    tail[0] *= -sign;
    addMultiple(tail, -dot(tail, mirror) / scale, mirror);
  };
}

/** The matrix, a column an array. The first numbers go to the leftmost factor, which matters most. */
export function* orthogonalColumns(design: OrthogonalDesign, next: Uniforms): Computation<Float64Array[]> {
  const { n } = design;
  const isHaar = design.method === "haar";
  const pacer = new Pacer();
  const turns: Turn[] = [];
  while (turns.length < (isHaar ? n : design.factors)) {
    turns.push(isHaar ? randomReflection(n, n - turns.length, next) : randomButterfly(n, next));
    if (pacer.isDue(100 * n)) yield;
  }
  const columns: Float64Array[] = [];
  for (let j = 0; j < n; j++) {
    const column = new Float64Array(n);
    column[j] = 1;
    // Stewart's later factors leave this axis where it is.
    const acting = isHaar ? j + 1 : turns.length;
    for (let k = acting - 1; k >= 0; k--) turns[k](column);
    columns.push(column);
    if (pacer.isDue(acting * n * (isHaar ? 2 : 20))) yield;
  }
  return columns;
}
