// Fast Walsh and Fourier transforms in place, scaled so that the first coefficient is the mean. Both take the values in
// the order of an extensible sequence, so a doubled sample reuses its first half. Fourier coefficients are held as
// Hartley's real ones, which halves the memory.
import type { Computation, Pacer } from "../../computation";

export type Basis = "Walsh" | "Fourier";

/** A stretch that fits the processor's cache. */
const RUN = 4096;

/** Joins the transforms of the two halves of each piece of length 2·half in a stretch, for wavenumbers `from` to `to − 1`. */
type Butterflies = (data: Float32Array, half: number, from: number, to: number) => void;

const walsh: Butterflies = (data, half, from, to) => {
  for (let k = from; k < to; k++) {
    for (let i = k; i < data.length; i += 2 * half) {
      const even = data[i] / 2;
      const odd = data[i + half] / 2;
      data[i] = even + odd;
      data[i + half] = even - odd;
    }
  }
};

/** Wavenumbers k and half − k draw on each other, so they are done together. */
const hartley: Butterflies = (data, half, from, to) => {
  const angle = Math.PI / half;
  const [stepCos, stepSin] = [Math.cos(angle), Math.sin(angle)];
  let cos = Math.cos(angle * from);
  let sin = Math.sin(angle * from);
  for (let k = from; k < to && 2 * k <= half; k++) {
    const mirror = (half - k) % half;
    for (let start = 0; start < data.length; start += 2 * half) {
      const i = start + k;
      const j = start + mirror;
      const turned = cos * data[i + half] + sin * data[j + half];
      const mirrored = k === 0 ? turned : sin * data[i + half] - cos * data[j + half];
      const even = data[i];
      const evenMirrored = data[j];
      data[i] = (even + turned) / 2;
      data[i + half] = (even - turned) / 2;
      data[j] = (evenMirrored + mirrored) / 2;
      data[j + half] = (evenMirrored - mirrored) / 2;
    }
    const next = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = next;
  }
};

const BUTTERFLIES = { Walsh: walsh, Fourier: hartley };

/** From the transforms of the two halves to that of the whole. */
export function* joinHalves(basis: Basis, data: Float32Array, pacer: Pacer): Computation<void> {
  const half = data.length / 2;
  for (let from = 0; from < half; from += RUN) {
    BUTTERFLIES[basis](data, half, from, Math.min(half, from + RUN));
    if (pacer.isDue(10 * RUN)) yield;
  }
}

export function* transform(basis: Basis, data: Float32Array, pacer: Pacer): Computation<void> {
  if (data.length > RUN) {
    yield* transform(basis, data.subarray(0, data.length / 2), pacer);
    yield* transform(basis, data.subarray(data.length / 2), pacer);
    return yield* joinHalves(basis, data, pacer);
  }
  for (let half = 1; half < data.length; half *= 2) BUTTERFLIES[basis](data, half, 0, half);
  if (pacer.isDue(40 * data.length)) yield;
}
