// The strength of a corner singularity, from four samples on a ray that runs into it. Close in, the integrand is
// r^alpha (A + B ln r), so samples at equal ratios of r obey a two-term recurrence whose double root gives alpha.
import { type Box, innerPoint } from "../adaptive/box";
import type { Sampler } from "../adaptive/sampler";

export interface Strength {
  readonly alpha: number;
  /** Whether alpha came out as a simple fraction, and so is surely exact. */
  readonly isFraction: boolean;
  readonly logTerm: boolean;
}

/** Halvings to the nearest sample and between samples. Closer is better, until the formula's own rounding takes over. */
const RAYS = [
  { depth: 120, stride: 16 },
  { depth: 36, stride: 4 },
  { depth: 20, stride: 2 },
];

function sizesOnRay(sampler: Sampler, box: Box, corner: readonly number[], ray: (typeof RAYS)[0]): number[] {
  return [3, 2, 1, 0].map((back) => {
    const point = innerPoint(box);
    corner.forEach((at, j) => {
      // Few bits, so that adding it to the corner is exact.
      const reach =
        (1 - j / 32) * 2 ** Math.floor(Math.log2(box.upper[j] - box.lower[j]) - ray.depth + back * ray.stride);
      point[j] = at === box.lower[j] ? at + reach : at - reach;
    });
    if (corner.some((at, j) => Math.abs(point[j] - at) < 64 * Number.EPSILON * Math.abs(at))) return NaN;
    return sampler.sizesAt(point)?.reduce((sum, size) => sum + size) ?? NaN;
  });
}

function nearestFraction(x: number): number | undefined {
  for (let denominator = 1; denominator <= 100; denominator++) {
    const fraction = Math.round(x * denominator) / denominator;
    if (Math.abs(fraction - x) < 1e-6) return fraction + 0;
  }
  return undefined;
}

/** `corner` has the singular variables only. Undefined if the samples are 0 or not finite. */
export function measureStrength(sampler: Sampler, box: Box, corner: readonly number[]): Strength | undefined {
  for (const ray of RAYS) {
    const sizes = sizesOnRay(sampler, box, corner, ray);
    if (!sizes.every((size) => size > 1e-300)) continue;
    const [first, second, third] = [1, 2, 3].map((i) => sizes[i] / sizes[i - 1]);
    const exponent = (ratio: number): number => -Math.log2(ratio) / ray.stride;
    const logTerm = exponent(third) - exponent(first) > 1e-3;
    const root = logTerm ? second * (1 - Math.sqrt(Math.max(0, 1 - third / second))) : third;
    const fraction = nearestFraction(exponent(root));
    return { alpha: fraction ?? exponent(root), isFraction: fraction !== undefined, logTerm };
  }
  return undefined;
}
