import fc from "fast-check";
import {
  priceAsian,
  priceBarrier,
  priceBasket,
  priceChooser,
  priceCompound,
  priceEuropean,
  priceRainbow,
} from "../../src";
import { expectClose } from "../support/close";

const percent = (min, max) => fc.integer({ min, max }).map((x) => x / 100);
const options = fc.record({
  spot: percent(5000, 15000),
  strike: percent(0, 20000),
  time: percent(0, 400),
  rate: percent(-3, 12),
  yield: percent(0, 8),
  vol: percent(0, 90),
});
const pairs = fc
  .tuple(options, percent(5000, 15000), percent(0, 60), percent(-100, 100))
  .map(([one, spot, vol, corr]) => ({
    ...one,
    spots: [one.spot, spot],
    yields: one.yield,
    vols: [one.vol, vol],
    corr,
  }));

const forAll = (arbitrary, numRuns, holds) => fc.assert(fc.property(arbitrary, holds), { seed: 1, numRuns });
const callLessPut = (price, option) =>
  price({ ...option, type: "call" }).value - price({ ...option, type: "put" }).value;
const present = (amount, rate, time) => amount * Math.exp(-rate * time);
const EXACTLY = { abs: 1e-10 };

describe("a call less a put is the forward", () => {
  test("European", () =>
    forAll(options, 300, (option) => {
      const { spot, strike, time, rate } = option;
      const forward = present(spot, option.yield, time) - present(strike, rate, time);
      expectClose(callLessPut(priceEuropean, option), forward, EXACTLY);
    }));

  test("compound", () =>
    forAll(fc.tuple(options, percent(0, 100), percent(0, 3000)), 300, ([option, share, outerStrike]) => {
      const outerTime = share * option.time;
      const terms = {
        ...option,
        innerType: "put",
        innerStrike: option.strike,
        innerTime: option.time,
        outerTime,
        outerStrike,
      };
      const forward = priceEuropean({ ...option, type: "put" }).value - present(outerStrike, option.rate, outerTime);
      const price = ({ type }) => priceCompound({ ...terms, outerType: type });
      expectClose(callLessPut(price, {}), forward, EXACTLY);
    }));

  test("Asian", () =>
    forAll(options, 25, (option) => {
      const { spot, strike, time, rate } = option;
      const fixings = [0, 0.2, 0.4, 0.7, 1].map((share) => share * time);
      const mean = fixings.reduce((sum, date) => sum + present(spot, option.yield - rate, date) / 5, 0);
      const price = (terms) => priceAsian({ ...terms, fixings }, { absTol: 0.01 });
      expectClose(callLessPut(price, option), present(mean - strike, rate, time), { abs: 1e-8 });
    }));

  test("spread", () =>
    forAll(pairs, 25, (pair) => {
      const { spots, time, rate } = pair;
      const strike = pair.strike - 100;
      const forward = present(spots[0] - spots[1], pair.yield, time) - present(strike, rate, time);
      const price = (terms) => priceBasket({ ...terms, strike, weights: [1, -1] }, { absTol: 0.01 });
      expectClose(callLessPut(price, pair), forward, { abs: 1e-8 });
    }));
});

test("the best and the worst of two are both of them", () =>
  forAll(fc.tuple(pairs, fc.constantFrom("call", "put")), 300, ([pair, type]) => {
    const [best, worst] = ["max", "min"].map((on) => priceRainbow({ ...pair, type, on }).value);
    const [first, second] = [0, 1].map(
      (i) => priceEuropean({ ...pair, type, spot: pair.spots[i], vol: pair.vols[i] }).value,
    );
    expectClose(best + worst, first + second, EXACTLY);
  }));

test("a simple chooser is a call and a shorter put", () =>
  forAll(fc.tuple(options, percent(0, 100)), 300, ([option, share]) => {
    const { strike, time, rate } = option;
    const [chooseTime, rest] = [share * time, (1 - share) * time];
    const put = priceEuropean({
      ...option,
      type: "put",
      time: chooseTime,
      strike: present(strike, rate - option.yield, rest),
    });
    const terms = { callStrike: strike, putStrike: strike, chooseTime, callTime: time, putTime: time };
    const parts = priceEuropean({ ...option, type: "call" }).value + present(put.value, option.yield, rest);
    expectClose(priceChooser({ ...option, ...terms }).value, parts, EXACTLY);
  }));

test("a knock-in and its knock-out are the European option", () => {
  const terms = fc.record({
    type: fc.constantFrom("call", "put"),
    level: percent(0, 20000),
    monitoring: fc.constantFrom(undefined, undefined, 1, 5),
  });
  forAll(fc.tuple(options, terms, fc.constantFrom("down", "up")), 300, ([market, barrier, side]) => {
    const option = { ...market, ...barrier };
    const [into, out] = ["in", "out"].map((knock) => priceBarrier({ ...option, kind: `${side}-${knock}` }).value);
    expectClose(into + out, priceEuropean(option).value, { abs: option.monitoring ? 1e-5 : 1e-10 });
  });
});

describe("a call falls and is convex in its strike", () => {
  const strikes = Array.from({ length: 30 }, (_, i) => 10 * i);
  const one = { type: "call", spot: 100, time: 2, rate: 0.03, yield: 0.01, vol: 0.3 };
  const three = { ...one, spots: [100, 90, 110], yields: 0.01, vols: [0.2, 0.3, 0.4], corr: 0.4 };
  test.each([
    ["European", () => strikes.map((strike) => priceEuropean({ ...one, strike }))],
    ["Asian", () => priceAsian({ ...one, strike: strikes, fixings: 12 })],
    ["basket", () => priceBasket({ ...three, strike: strikes, weights: [1, 0.5, -0.5] }, { relTol: 1e-2 })],
    ["rainbow", () => strikes.map((strike) => priceRainbow({ ...three, strike, on: "min" }))],
    [
      "barrier",
      () => strikes.map((strike) => priceBarrier({ ...one, strike, kind: "down-out", level: 85, monitoring: 12 })),
    ],
  ])("%s", (_, strip) => {
    const prices = strip();
    expect(prices.every(({ status }) => status === "ok")).toBe(true);
    for (let i = 2; i < prices.length; i++) {
      const [low, middle, high] = prices.slice(i - 2, i + 1);
      expect(high.value).toBeLessThan(middle.value);
      expect(low.value + high.value - 2 * middle.value).toBeGreaterThan(
        -low.error - 2 * middle.error - high.error - 1e-12,
      );
    }
  });
});

test("a strip of strikes agrees with each strike alone, and with the direct sums behind the Greeks", () => {
  const asian = { type: "put", spot: 100, time: 1, rate: 0.02, yield: 0, vol: 0.5, fixings: 26 };
  const strikes = [0, 30, 70, 100, 140, 400];
  priceAsian({ ...asian, strike: strikes }).forEach(({ value, error }, i) => {
    const [alone, direct] = [false, true].map((greeks) => priceAsian({ ...asian, strike: strikes[i] }, { greeks }));
    expectClose(value, alone.value, { abs: error + alone.error });
    expectClose(direct.value, alone.value, { abs: 1e-12, rel: 1e-10 });
  });
});
