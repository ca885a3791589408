// Continuously monitored barriers, by the method of images (Merton, 1973; Reiner and Rubinstein, 1991). Each term is
// built in logarithms, since at low volatility the image's weight overflows just as its probability underflows.
import { logNormalInterval, logNormalPdf } from "../numerics/special/normal";
import { type Barrier, type Span, isOut, overlap, settledBarrier, spansOf } from "./barrier";
import { logRatio, signOf } from "./market";
import { type Formula, ROUNDING, withTheta } from "./valuation";

/** A value with its derivatives, the first two by ln(spot). */
type Sums = Record<"value" | "error" | "slope" | "bend" | "vega" | "rho", number>;

interface Term {
  readonly weight: number;
  /** 1 for the asset that is paid, 0 for the strike. */
  readonly isAsset: number;
  /** 1 for paths that start from the spot's reflection in the barrier, 0 for those from the spot. */
  readonly isImage: number;
  readonly span: Span;
}

/** Adds weight · e^exponent · P(ending in the span). */
function addTerm(sums: Sums, option: Barrier, { weight, isAsset, isImage, span }: Term): void {
  const { spot, strike, time, rate, yield: q, vol } = option;
  if (!(span[0] < span[1])) return;
  const deviation = vol * Math.sqrt(time);
  const start = 2 * isImage * logRatio(option.level, spot);
  const drift = rate - q + (isAsset - 0.5) * vol * vol;
  const exponent = (isAsset ? -q : -rate) * time + (start * drift) / vol ** 2;
  const amount = weight * (isAsset ? spot : strike);
  const ends = span.map((end) => (end - start - drift * time) / deviation);
  const value = amount * Math.exp(exponent + logNormalInterval(ends[0], ends[1]));

  const exponentSlope = isAsset - (2 * isImage * drift) / vol ** 2;
  const endSlope = (2 * isImage - 1) / deviation;
  sums.value += value;
  sums.error += ROUNDING * Math.abs(value) * (1 + Math.abs(exponent));
  sums.slope += exponentSlope * value;
  sums.bend += exponentSlope ** 2 * value;
  sums.vega -= ((2 * start * (rate - q)) / vol ** 3) * value;
  sums.rho += (start / vol ** 2 - (1 - isAsset) * time) * value;
  ends.forEach((end, isUpper) => {
    if (!Number.isFinite(end)) return;
    const edge = (isUpper ? amount : -amount) * Math.exp(exponent + logNormalPdf(end));
    sums.error += ROUNDING * Math.abs(edge) * (Math.abs(end) + Math.abs(start / deviation));
    sums.slope += edge * endSlope;
    sums.bend += edge * endSlope * (2 * exponentSlope - end * endSlope);
    sums.vega -= edge * (end / vol + (2 * isAsset - 1) * Math.sqrt(time));
    sums.rho -= (edge * time) / deviation;
  });
}

export function continuousBarrier(option: Barrier): Formula {
  const settled = settledBarrier(option, [0, option.time]);
  if (settled) return settled;
  const { paying, clear, crossed } = spansOf(option);
  const sums = { value: 0, error: 0, slope: 0, bend: 0, vega: 0, rho: 0 };
  for (const isAsset of [1, 0]) {
    const weight = signOf(option.type) * (2 * isAsset - 1);
    const direct = overlap(paying, isOut(option) ? clear : crossed);
    addTerm(sums, option, { weight, isAsset, isImage: 0, span: direct });
    const imageWeight = isOut(option) ? -weight : weight;
    addTerm(sums, option, { weight: imageWeight, isAsset, isImage: 1, span: overlap(paying, clear) });
  }
  const { value, error, slope, bend, vega, rho } = sums;
  const [delta, gamma] = [slope / option.spot, (bend - slope) / option.spot ** 2];
  return { value, error, greeks: withTheta(option, value, { delta, gamma, vega, rho }) };
}
