// Contracts as functions of a market, so that a test can bump any of them alike.
import {
  priceAsian,
  priceBarrier,
  priceBasket,
  priceChooser,
  priceCompound,
  priceEuropean,
  priceRainbow,
} from "../../src";

export const MARKET = { spots: [100, 96, 103, 99], vols: [0.3, 0.22, 0.26, 0.35], rate: 0.04, elapsed: 0 };
const YIELDS = [0.01, 0.03, 0, 0.02];
const CORRELATION = [
  [1, 0.5, 0.2, 0.4],
  [0.5, 1, -0.1, 0.3],
  [0.2, -0.1, 1, 0.1],
  [0.4, 0.3, 0.1, 1],
];

export const oneAsset = ({ spots, vols, rate }) => ({ spot: spots[0], vol: vols[0], rate, yield: YIELDS[0] });

export function assets({ spots, vols, rate }, count) {
  const first = (list) => list.slice(0, count);
  return { spots: first(spots), vols: first(vols), yields: first(YIELDS), rate, corr: first(CORRELATION).map(first) };
}

/** Time passing brings every date closer, except today's. */
export const datesOf = ({ elapsed }, dates) => dates.map((date) => (date > 0 ? date - elapsed : 0));

const terms = (market, type, strike) => ({ type, strike, time: 1.5 - market.elapsed });

export const european = (type, strike) => (market, options) =>
  priceEuropean({ ...oneAsset(market), ...terms(market, type, strike) }, options);

export const barrier = (type, strike, kind, level, dates) => (market, options) => {
  const monitoring = dates && datesOf(market, dates);
  return priceBarrier({ ...oneAsset(market), ...terms(market, type, strike), kind, level, monitoring }, options);
};

export const asian = (type, strike, dates, average) => (market, options) =>
  priceAsian(
    { ...oneAsset(market), ...terms(market, type, strike), fixings: datesOf(market, dates), average },
    options,
  );

export const basket = (type, strike, weights) => (market, options) =>
  priceBasket({ ...assets(market, weights.length), ...terms(market, type, strike), weights }, options);

export const rainbow = (type, strike, on, count) => (market, options) =>
  priceRainbow({ ...assets(market, count), ...terms(market, type, strike), on }, options);

export const compound = (outerType, innerType) => (market, options) => {
  const [outerTime, innerTime] = datesOf(market, [0.5, 1.5]);
  const strikes = { outerStrike: 9, innerStrike: 102 };
  return priceCompound({ ...oneAsset(market), outerType, innerType, ...strikes, outerTime, innerTime }, options);
};

export const chooser = () => (market, options) => {
  const [chooseTime, callTime, putTime] = datesOf(market, [0.5, 1.5, 1]);
  return priceChooser({ ...oneAsset(market), callStrike: 105, putStrike: 97, chooseTime, callTime, putTime }, options);
};
