// Genz's (1998) butterfly matrices: ⌈log₂ n⌉ layers of plane rotations, which turn a vector in n·log n steps.
// Every column is uniform on the sphere only if n is a power of two. For other n, each further factor, after a random
// permutation, cuts the bias many times over.
import { type Uniforms, sphereCoordinates, spherePoint } from "./sphere";

/** The butterfly with a given unit vector as its first column. */
export class Butterfly {
  /** The rotation between two neighbouring runs of coordinates is kept at the index where the second begins. */
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;

  constructor(column: Float64Array) {
    const n = column.length;
    const lengths = column.slice();
    this.cosines = new Float64Array(n);
    this.sines = new Float64Array(n);
    for (let width = 1; width < n; width *= 2) {
      for (let second = width; second < n; second += 2 * width) {
        const length = Math.hypot(lengths[second - width], lengths[second]);
        this.cosines[second] = length > 0 ? lengths[second - width] / length : 1;
        this.sines[second] = length > 0 ? lengths[second] / length : 0;
        lengths[second - width] = length;
      }
    }
    this.cosines[0] = Math.sign(lengths[0]);
  }

  turn(x: Float64Array): void {
    const { cosines, sines } = this;
    const n = x.length;
    if (n === 1) x[0] *= cosines[0];
    for (let width = n > 1 ? 1 << (31 - Math.clz32(n - 1)) : 0; width > 0; width >>= 1) {
      for (let second = width; second < n; second += 2 * width) {
        const c = cosines[second];
        const s = sines[second];
        for (let i = second, end = Math.min(n, second + width); i < end; i++) {
          const first = x[i - width];
          x[i - width] = c * first - s * x[i];
          x[i] = s * first + c * x[i];
        }
      }
    }
  }
}

export function butterflyCoordinates(n: number): number {
  return sphereCoordinates(n) + n - 1;
}

/** One factor: a random permutation and then a random butterfly, in place. */
export function randomButterfly(n: number, next: Uniforms): (x: Float64Array) => void {
  const butterfly = new Butterfly(spherePoint(n, next));
  const partners = new Int32Array(n - 1).map((_, i) => Math.min(n - 1, i + Math.floor(next() * (n - i))));
  return (x) => {
    for (let i = 0; i < partners.length; i++) {
      const moved = x[i];
      x[i] = x[partners[i]];
      x[partners[i]] = moved;
    }
    butterfly.turn(x);
  };
}
