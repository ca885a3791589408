import { InputError, priceAsian, priceBarrier, priceBasket, priceEuropean, pricePayoff, priceRainbow } from "../../src";
import { cell } from "../support/cells";

const one = { type: "call", spot: 100, strike: 100, time: 1, rate: 0.05, yield: 0, vol: 0.2 };
const two = { ...one, spots: [100, 95], yields: 0, vols: [0.2, 0.3], corr: 0.5, weights: 0.5, on: "min" };
const path = { ...two, payoff: "MAX(K-MIN(ST),0)", params: { K: 100 }, times: [1] };

test("the library gives what a cell gives", async () => {
  const market = [0.05, 0, [[0.2, 0.3]], 0.5];
  expect(priceBasket(two).value).toBe(await cell("BASKET", "call", 0.5, [[100, 95]], 100, 1, ...market));
  expect(pricePayoff(path).value).toBe(await cell("PAYOFF", path.payoff, [[100, 95]], 1, ...market, [["K", 100]]));
});

test("Greeks come only when asked for, and errors only when they are sampled", () => {
  expect(priceEuropean(one).greeks).toBeUndefined();
  expect(priceRainbow(two, { greeks: true }).greekErrors).toBeUndefined();
  expect(priceBasket(two, { greeks: true }).greekErrors.delta).toHaveLength(2);
});

test("a missed tolerance shows in the status, within the budget", () => {
  const strip = priceAsian({ ...one, strike: [90, 110], fixings: 4 }, { relTol: 1e-12, maxEvaluations: 1e5 });
  expect(strip.map(({ status }) => status)).toEqual(["budget", "budget"]);
  expect(strip[0].evaluations).toBeLessThanOrEqual(1e5);
});

test.each([
  ["type", () => priceEuropean({ ...one, type: "c" })],
  ["yield", () => priceEuropean({ ...one, yield: undefined })],
  ["rate", () => priceEuropean({ ...one, rate: null })],
  ["vol", () => priceEuropean({ ...one, vol: 20 })],
  ["kind", () => priceBarrier({ ...one, kind: "out", level: 90 })],
  ["fixings", () => priceAsian({ ...one, fixings: 2.5 })],
  ["fixings", () => priceAsian(one)],
  ["strike, item 2", () => priceAsian({ ...one, strike: [90, NaN], fixings: 2 })],
  ["vols", () => priceBasket({ ...two, vols: [0.2] })],
  ["corr", () => priceRainbow({ ...two, corr: undefined })],
  // prettier-ignore
  ["corr, row 1, column 1", () => priceRainbow({ ...two, corr: [[4, 1], [1, 4]] })],
  ["payoff", () => pricePayoff({ ...path, payoff: 5 })],
  ["payoff", () => pricePayoff({ ...path, payoff: () => NaN })],
])("a bad %s is refused by name", (argument, price) => {
  expect(price).toThrow(InputError);
  expect(price).toThrow(new RegExp(`^${argument}:`));
});
