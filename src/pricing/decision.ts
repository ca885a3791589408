// Contracts on which the holder makes one decision before expiry: compound options (Geske, 1979) and choosers
// (Rubinstein, 1991). Each is a sum of European options that are received only on one side of a critical price.
// The holder chooses that price optimally, so it can be held still in every first derivative.
import { InputError } from "../numerics/input-error";
import { bivariateNormalCdf } from "../numerics/probability/bivariate";
import { normalCdf, normalPdf } from "../numerics/special/normal";
import { european, swapOf } from "./european";
import { type Market, type OptionType, type Terms, signOf, standardize } from "./market";
import { type Tangent, solveRising } from "./solve";
import { type Formula, ROUNDING, withTheta } from "./valuation";

/** The option to buy or sell, at `outerTime` for `outerStrike`, an option that expires at `innerTime`. */
export interface Compound extends Market {
  readonly outerType: OptionType;
  readonly innerType: OptionType;
  readonly outerStrike: number;
  readonly innerStrike: number;
  readonly outerTime: number;
  readonly innerTime: number;
}

/** The right to choose, at `chooseTime`, between a call and a put. */
export interface Chooser extends Market {
  readonly callStrike: number;
  readonly putStrike: number;
  readonly chooseTime: number;
  readonly callTime: number;
  readonly putTime: number;
}

interface Decision {
  readonly time: number;
  /** The logarithm of the price at which the holder is indifferent; infinite if there is none. */
  readonly logCritical: number;
}

type Leg = Record<"value" | "error" | "delta" | "gamma" | "vega" | "rho", number>;

/** Forwards of prices within e^±LOG_REACH stay in range. */
const LOG_REACH = 450;

function tangentOf(market: Market, terms: Terms, decisionTime: number, logSpot: number): Tangent {
  const spot = Math.exp(logSpot);
  const { value, greeks } = european({ ...market, ...terms, spot, time: terms.time - decisionTime });
  return { value, slope: spot * greeks.delta[0] };
}

/** Where a gain that rises with the asset's price crosses 0. */
function logCriticalPrice(gainAt: (logSpot: number) => Tangent, guess: number): number {
  if (gainAt(-LOG_REACH).value >= 0) return -Infinity;
  if (gainAt(LOG_REACH).value <= 0) return Infinity;
  return solveRising(gainAt, -LOG_REACH, LOG_REACH, Math.log(guess));
}

/** How many deviations the forward lies above the critical price, and that deviation. */
function standing({ spot, rate, yield: q, vol }: Market, { time, logCritical }: Decision): [number, number] {
  const deviation = vol * Math.sqrt(time);
  return [standardize(Math.log(spot) + (rate - q) * time - logCritical, deviation), deviation];
}

/** The derivative of the bivariate normal distribution function by x. */
function partial(x: number, y: number, rho: number): number {
  const density = normalPdf(x);
  return density === 0 ? 0 : density * normalCdf(standardize(y - rho * x, Math.sqrt((1 - rho) * (1 + rho))));
}

/** A European option that is received only if the asset is above (`side` 1) or below (−1) the critical price. */
function contingentLeg(market: Market, decision: Decision, side: number, terms: Terms): Leg {
  const { sign, asset, cash, moneyness } = swapOf({ ...market, ...terms });
  const [centre, early] = standing(market, decision);
  const late = market.vol * Math.sqrt(terms.time);
  const x = side * (centre + early / 2);
  const y = sign * (standardize(moneyness, late) + late / 2);
  const rho = side * sign * (terms.time > 0 ? Math.sqrt(decision.time / terms.time) : 1);
  const assetChance = bivariateNormalCdf(x, y, rho);
  const cashChance = bivariateNormalCdf(x - side * early, y - sign * late, rho);
  const atDecision = sign * side * asset * partial(x, y, rho);
  const atExpiry = asset * partial(y, x, rho);
  const errorOf = (chance: number): number => Math.min(ROUNDING, 1e-10 * chance);
  return {
    value: sign * (asset * assetChance - cash * cashChance),
    error: asset * errorOf(assetChance) + cash * errorOf(cashChance),
    delta: (sign * asset * assetChance) / market.spot,
    gamma: ((early > 0 ? atDecision / early : 0) + (late > 0 ? atExpiry / late : 0)) / market.spot ** 2,
    vega: atDecision * Math.sqrt(decision.time) + atExpiry * Math.sqrt(terms.time),
    rho: sign * terms.time * cash * cashChance,
  };
}

function combine(market: Market, sign: number, first: Leg, second: Leg): Formula {
  const sum = (key: keyof Leg): number => sign * (first[key] + second[key]);
  const greeks = { delta: sum("delta"), gamma: sum("gamma"), vega: sum("vega"), rho: sum("rho") };
  return { value: sum("value"), error: first.error + second.error, greeks: withTheta(market, sum("value"), greeks) };
}

function checkOrder(early: string, earlyTime: number, late: string, lateTime: number): void {
  if (earlyTime <= lateTime) return;
  throw new InputError(early, `is ${earlyTime}, after ${late} (${lateTime}). Give both in years from today.`);
}

export function compound(option: Compound): Formula {
  const { outerStrike, outerTime } = option;
  checkOrder("outerTime", outerTime, "innerTime", option.innerTime);
  const inner = { type: option.innerType, strike: option.innerStrike, time: option.innerTime };
  const [outerSign, innerSign] = [signOf(option.outerType), signOf(inner.type)];
  const gainAt = (logSpot: number): Tangent => {
    const { value, slope } = tangentOf(option, inner, outerTime, logSpot);
    return { value: innerSign * (value - outerStrike), slope: innerSign * slope };
  };
  const logCritical = outerStrike === 0 ? -innerSign * Infinity : logCriticalPrice(gainAt, inner.strike || outerStrike);
  const decision = { time: outerTime, logCritical };
  const side = outerSign * innerSign;
  const [centre, deviation] = standing(option, decision);
  const paid = outerStrike * Math.exp(-option.rate * outerTime) * normalCdf(side * (centre - deviation / 2));
  const premium = { value: -paid, error: ROUNDING * paid, delta: 0, gamma: 0, vega: 0, rho: outerTime * paid };
  return combine(option, outerSign, contingentLeg(option, decision, side, inner), premium);
}

export function chooser(option: Chooser): Formula {
  const { chooseTime } = option;
  checkOrder("chooseTime", chooseTime, "callTime", option.callTime);
  checkOrder("chooseTime", chooseTime, "putTime", option.putTime);
  const call: Terms = { type: "call", strike: option.callStrike, time: option.callTime };
  const put: Terms = { type: "put", strike: option.putStrike, time: option.putTime };
  const gainAt = (logSpot: number): Tangent => {
    const [taken, left] = [call, put].map((terms) => tangentOf(option, terms, chooseTime, logSpot));
    return { value: taken.value - left.value, slope: taken.slope - left.slope };
  };
  const decision = { time: chooseTime, logCritical: logCriticalPrice(gainAt, (call.strike + put.strike) / 2) };
  return combine(option, 1, contingentLeg(option, decision, 1, call), contingentLeg(option, decision, -1, put));
}
