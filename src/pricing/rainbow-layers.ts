// A best-of or worst-of option as a stack of digital options: the integral, over levels beyond the strike, of the
// chance that the extreme price passes the level. Nothing cancels, the count of probabilities does not grow with the
// assets, and each has the assets' own correlation, so it is exact when that comes from one factor.
//
// The assets share a common normal factor, whose deviation is that of their least volatile portfolio. So the chance is
// a step function smoothed by that normal, and Cramér's bound on Hermite functions bounds the error of a Gauss rule.
import { gaussLegendre } from "../numerics/integrate/gauss-rules";
import { dot } from "../numerics/linalg/matrix";
import { norm } from "../numerics/linalg/vector";
import { black } from "./black";
import type { HalfSpace } from "./half-spaces";
import { logRatio } from "./market";
import { type RainbowTerms, comparison } from "./rainbow-events";
import type { WeightedChance } from "./weighted-chances";

export interface Layers {
  readonly constant: number;
  readonly chances: readonly WeightedChance[];
  /** Of the rule, and of the levels left out. */
  readonly error: number;
}

const NODES = 12;
const MOST_PANELS = 16;
/** A panel is this many common deviations wide, and at most 1. */
const PANEL = 4;
/** The rule's error, as a share of a panel's width times its highest level. */
const RULE_ERROR = 1e-12;
/** Levels are left out once they are worth less than this share of the strike. */
const NEGLIGIBLE = 1e-11;

/** NaN or 0 if some portfolio has no risk. */
function commonDeviation({ contenders }: RainbowTerms): number {
  const weights = new Float64Array(contenders[0].loadings.length);
  for (const { assets, loadings } of contenders)
    weights[assets[0]] = (1 - dot(loadings, weights)) / loadings[assets[0]];
  return 1 / norm(weights);
}

/** A bound on the option's value at another strike, from the options on each asset alone. */
function ceilingAt({ sign, side, contenders }: RainbowTerms, cash: number): number {
  const values = contenders.map(({ presentValue: asset, loadings }) => {
    return black({ sign, asset, cash, moneyness: logRatio(asset, cash) }, norm(loadings)).value;
  });
  return sign === side ? values.reduce((sum, value) => sum + value) : Math.min(...values);
}

/** Undefined if the chance is too steep, or the strike too far in the money, for a short rule. */
export function layersOf(terms: RainbowTerms): Layers | undefined {
  const { sign, side, cash, contenders } = terms;
  const width = Math.min(1, PANEL * commonDeviation(terms));
  const levelAt = (panels: number): number => cash.presentValue * Math.exp(sign * width * panels);
  const isEnough = (panels: number): boolean => ceilingAt(terms, levelAt(panels)) < NEGLIGIBLE * cash.presentValue;
  if (!(width > 0 && isEnough(MOST_PANELS))) return undefined;

  const { nodes, weights } = gaussLegendre(NODES);
  const chances: WeightedChance[] = [];
  let [constant, error, panel] = [0, 0, 0];
  do {
    for (let node = 0; node < NODES; node++) {
      const level = { ...cash, presentValue: levelAt(panel + (1 + nodes[node]) / 2) };
      const weight = (weights[node] / 2) * width * level.presentValue;
      // The best asset is below a level, or the worst above it, when all of them are.
      const events = (): HalfSpace[] => contenders.map((one) => comparison(one, -side, level, level));
      chances.push({ weight: sign === side ? -weight : weight, events });
      if (sign === side) constant += weight;
    }
    error += RULE_ERROR * width * Math.max(levelAt(panel), levelAt(panel + 1));
  } while (!isEnough(++panel));
  return { constant, chances, error: error + ceilingAt(terms, levelAt(panel)) };
}
