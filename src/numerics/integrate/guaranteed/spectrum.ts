// The discrete coefficients of a growing sample, in the order that Hickernell and Jiménez Rugama's bound needs: of the
// coefficients that a smaller sample would confuse, the largest takes the lowest wavenumber. They only size the error,
// so single precision serves, and doubles the sample that fits in memory.
import { type Computation, Pacer } from "../../computation";
import { type Basis, joinHalves, transform } from "./transform";

/** The papers' ℓ*: the first band of coefficients that must decay steadily. */
export const FIRST_BAND = 6;
/** The papers' r: the bound reads the band this many doublings below the sample size. */
export const LAG = 4;

const LOW_WAVENUMBERS = 2 ** (FIRST_BAND - 1);
const RUN = 1024;
/** Values are rescaled long before they could overflow single precision. */
const HEADROOM = 2 ** 60;
/** From this size the whole capacity is taken at once, since copying would hold half as much again. */
const LARGE = 2 ** 21;
const MEDIAN_ABSOLUTE_NORMAL = 0.6745;

export class Spectrum {
  /** Of (value − centre)/scale. Between `grow` and `absorb`, the part that is new holds values. */
  coefficients = new Float32Array(0);
  scale = 0;
  /** Item ℓ is the sum of the sizes of the coefficients with wavenumbers from 2^(ℓ − 1) to 2^ℓ − 1. */
  bandSums: number[] = [];
  private centre = 0;
  private transformed = 0;
  /** For each wavenumber, the residue of its coefficient's index modulo this array's length. */
  private order = Int32Array.from({ length: LOW_WAVENUMBERS }, (_, index) => index);
  private readonly pacer = new Pacer();

  constructor(
    private readonly basis: Basis,
    private readonly capacity: number,
  ) {}

  /** Makes room for the first sample, or for twice the last. */
  grow(size: number): void {
    const old = this.coefficients;
    const fits = old.buffer.byteLength >= 4 * size;
    const buffer = fits ? old.buffer : new ArrayBuffer(4 * (size < LARGE ? size : this.capacity));
    this.coefficients = new Float32Array(buffer, 0, size);
    if (!fits) this.coefficients.set(old);
  }

  /** No value so far is larger in size than `largest`. */
  store(values: Float64Array, count: number, start: number, largest: number): void {
    const { coefficients } = this;
    if (start === 0) this.centre = values[0];
    if (largest > this.scale * HEADROOM) {
      for (let i = 0; i < start && this.scale > 0; i++) coefficients[i] *= this.scale / largest;
      this.scale = largest;
    }
    const { centre } = this;
    const scale = this.scale || 1;
    for (let i = 0; i < count; i++) coefficients[start + i] = (values[i] - centre) / scale;
  }

  *absorb(): Computation<void> {
    const { basis, coefficients, pacer, transformed } = this;
    yield* transform(basis, coefficients.subarray(transformed), pacer);
    if (transformed > 0) yield* joinHalves(basis, coefficients, pacer);
    this.transformed = coefficients.length;
    while (this.order.length <= coefficients.length >> LAG) yield* this.extendOrder();
  }

  /** The deviation of the aliasing in a typical coefficient, from the median size of a spread of them. */
  noise(): number {
    const { coefficients } = this;
    const stride = Math.floor(0.381966 * coefficients.length) | 1;
    const sizes = new Float32Array(RUN).map((_, i) => Math.abs(coefficients[(i * stride) % coefficients.length]));
    return (this.scale * sizes.sort()[RUN / 2]) / MEDIAN_ABSOLUTE_NORMAL;
  }

  /** The indices of the coefficients in the first band and above. */
  highIndices(): number[] {
    const leading = new Int32Array(LOW_WAVENUMBERS).map((_, residue) => residue);
    const indices = Array.from(this.coefficients.keys());
    for (const index of indices) {
      const residue = index % LOW_WAVENUMBERS;
      if (residue > 0 && this.squareAt(index) > this.squareAt(leading[residue])) leading[residue] = index;
    }
    return indices.filter((index) => leading[index % LOW_WAVENUMBERS] !== index);
  }

  private squareAt(index: number): number {
    const { coefficients } = this;
    const own = coefficients[index];
    if (this.basis === "Walsh") return own * own;
    const mirrored = coefficients[-index & (coefficients.length - 1)];
    return (own * own + mirrored * mirrored) / 2;
  }

  private largestSquare(residue: number, modulus: number): number {
    let largest = 0;
    for (let i = residue; i < this.coefficients.length; i += modulus) largest = Math.max(largest, this.squareAt(i));
    return largest;
  }

  /** Splits each wavenumber's aliases in two; the half with the largest keeps it. Gives the sum of those sizes. */
  private split(old: Int32Array, from: number, to: number): number {
    const { order } = this;
    let sum = 0;
    for (let k = from; k < to; k++) {
      const first = this.largestSquare(old[k], order.length);
      const second = this.largestSquare(old[k] + old.length, order.length);
      order[k] = second > first ? old[k] + old.length : old[k];
      order[k + old.length] = order[k] ^ old.length;
      sum += Math.sqrt(Math.max(first, second));
    }
    return sum;
  }

  private *extendOrder(): Computation<void> {
    const old = this.order;
    this.order = new Int32Array(2 * old.length);
    // The mean keeps wavenumber 0.
    this.order[old.length] = old.length;
    this.bandSums = [0];
    for (let end = 2; end <= old.length; end *= 2) {
      let sum = 0;
      for (let from = end / 2; from < end; from += RUN) {
        sum += this.split(old, from, Math.min(end, from + RUN));
        if (this.pacer.isDue(300 * Math.min(end, RUN))) yield;
      }
      this.bandSums.push(this.scale * sum);
    }
  }
}
