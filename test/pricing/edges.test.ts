import { call } from "../../src/cells";
import { RandomStream } from "../../src/numerics/points/random-stream";
import { cell } from "../support/cells";
import { expectClose } from "../support/close";

const { exp } = Math;
const twins = [[100, 100, 100]];

test.each([
  ["no volatility", "BSM", ["call", 100, 90, 2, 0.05, 0.01, 0], 100 * exp(-0.02) - 90 * exp(-0.1)],
  ["no time", "BSM", ["put", 100, 110, 0, 0.05, 0.01, 0.2], 10],
  ["no strike", "BSM", ["call", 100, 0, 2, -0.05, 0.01, 0.2], 100 * exp(-0.02)],
  ["a worthless asset", "BSM", ["put", 0, 100, 2, -0.05, 0.01, 0.2], 100 * exp(0.1)],
  ["no volatility", "ASIAN", ["call", 100, 90, 1, 0.1, 0, 0, [[0, 1]]], exp(-0.1) * (50 + 50 * exp(0.1) - 90)],
  ["no time", "ASIAN", ["call", 100, 90, 0, 0.1, 0, 0.3, 12], 10],
  ["only today's fixing", "ASIAN", ["put", 100, 110, 1, 0.1, 0, 0.3, [[0, 0]]], 10 * exp(-0.1)],
  ["a strike already covered", "ASIAN", ["call", 100, 30, 1, 0, 0, 0.3, [[0, 0.5, 1]]], 70],
  ["no strike", "ASIAN", ["put", 100, 0, 1, 0.1, 0, 0.3, 12], 0],
  ["no time", "BASKET", ["call", [[1, -1]], [[100, 90]], -5, 0, 0.05, 0, 0.3, 0.5], 15],
  ["no volatility", "BASKET", ["put", 1, [[100, 90]], 250, 1, 0.05, 0, 0, 0.5], 250 * exp(-0.05) - 190],
  ["legs that cancel", "BASKET", ["call", [[1, -0.5, -0.5]], twins, -5, 1, 0.05, 0, 0.3, 1], 5 * exp(-0.05)],
  ["legs that cancel exactly", "BASKET", ["call", [[1, -0.5, -0.5]], twins, 0, 1, 0.05, 0, 0.3, 1], 0],
  ["no weights", "BASKET", ["put", 0, twins, 5, 1, 0, 0, 0.3, 0.2], 5],
  ["no time", "RAINBOW", ["call", "max", [[100, 120, 120]], 105, 0, 0.05, 0, 0.3, 0.5], 15],
  ["no volatility, at the money", "RAINBOW", ["call", "min", twins, 100, 1, 0, 0, 0, 0.5], 0],
  ["no strike", "RAINBOW", ["put", "min", twins, 0, 1, 0.05, 0, 0.3, 0.5], 0],
  ["a crossed barrier", "BARRIER", ["call", 80, 70, 1, 0.05, 0, 0.3, "down-out", 80, null], 0],
  ["a barrier crossed at time 0", "BARRIER", ["call", 79, 70, 1, 0.05, 0, 0.3, "down-out", 80, [[0, 1]]], 0],
  ["a drift through the barrier", "BARRIER", ["call", 100, 70, 1, 0.05, 0, 0, "up-out", 104, null], 0],
  ["a faint volatility", "BARRIER", ["call", 100, 70, 1, 0.05, 0, 1e-6, "up-out", 106, null], 100 - 70 * exp(-0.05)],
  ["no time", "BARRIER", ["call", 100, 70, 0, 0.05, 0, 0.3, "up-out", 104, 12], 30],
  ["no time", "COMPOUND", ["call", "put", 100, 4, 110, 0, 0, 0.05, 0, 0.3], 6],
  ["no volatility", "COMPOUND", ["put", "call", 100, 14, 90, 1, 2, 0, 0, 0], 4],
  ["no time", "CHOOSER", [100, 95, 108, 0, 0, 0, 0.05, 0, 0.3], 8],
  ["no time", "PAYOFF", ["MAX(ST) - 90", [[100, 95]], 0, 0.05, 0, 0.3, 0.5, null], 10],
  ["no volatility", "PAYOFF", ["SUM(S)", 100, [[0, 1]], 0.05, 0, 0, null, null], 100 + 100 * exp(-0.05)],
  ["a constant", "PAYOFF", ["7", 100, 2, 0.05, 0, 0.3, null, null], 7 * exp(-0.1)],
])("with %s, %s gives the limit and finite Greeks", async (_, name, args, limit) => {
  expectClose(await cell(name, ...args), limit, { abs: 1e-9 });
  for (const [, ...numbers] of await call(name, ...args, "output=greeks"))
    expect(numbers.every(Number.isFinite)).toBe(true);
});

test.each([
  ["one fixing", "ASIAN", ["call", 100, 105, 2, 0.05, 0.01, 0.3, 1]],
  ["one geometric fixing", "ASIAN", ["call", 100, 105, 2, 0.05, 0.01, 0.3, 1, "average=geometric"]],
  ["identical assets", "BASKET", ["call", [[0.2, 0.3, 0.5]], twins, 105, 2, 0.05, 0.01, 0.3, 1]],
  ["an unweighted asset", "BASKET", ["call", [[0, 1]], 100, 105, 2, 0.05, 0.01, [[0.6, 0.3]], -0.4]],
  ["a riskless leg", "BASKET", ["call", [[1, -1]], 100, 5, 2, 0.05, [[0.01, 0.05]], [[0.3, 0]], 0.7]],
  ["identical assets", "RAINBOW", ["call", "min", twins, 105, 2, 0.05, 0.01, 0.3, 1]],
  ["a twin that always loses", "RAINBOW", ["call", "max", [[90, 100]], 105, 2, 0.05, 0.01, 0.3, 1]],
  ["a riskless asset below the strike", "RAINBOW", ["call", "max", [[50, 100]], 105, 2, 0.05, 0.01, [[0, 0.3]], 0]],
  ["a crossed barrier", "BARRIER", ["call", 100, 105, 2, 0.05, 0.01, 0.3, "up-in", 90]],
  ["a barrier at 0", "BARRIER", ["call", 100, 105, 2, 0.05, 0.01, 0.3, "down-out", 0, 12]],
  [
    "a barrier passed today but watched at expiry",
    "BARRIER",
    ["call", 100, 105, 2, 0.05, 0.01, 0.3, "down-out", 104, 1],
  ],
  ["a free outer option", "COMPOUND", ["call", "call", 100, 0, 105, 1, 2, 0.05, 0.01, 0.3]],
  ["a decision at expiry", "COMPOUND", ["call", "call", 100, 5, 100, 2, 2, 0.05, 0.01, 0.3]],
  ["a worthless put", "CHOOSER", [100, 105, 0, 1, 2, 2, 0.05, 0.01, 0.3]],
])("with %s, %s is the European call", async (_, name, args) => {
  expectClose(await cell(name, ...args), await cell("BSM", "call", 100, 105, 2, 0.05, 0.01, 0.3), { abs: 1e-7 });
});

describe.each([1, -1])("at correlation %d, against a fine sum over the one factor", (rho) => {
  function expected(payoff) {
    const step = 1e-4;
    let sum = 0;
    for (let z = -9; z < 9; z += step)
      sum += exp((-z * z) / 2) * Math.max(0, payoff(100 * exp(0.4 * z - 0.08), 95 * exp(0.2 * rho * z - 0.02)));
    return (sum * step) / Math.sqrt(2 * Math.PI);
  }
  const market = [1, 0, 0, [[0.4, 0.2]], rho];
  test.each([
    ["BASKET", ["call", [[1, 1]], [[100, 95]], 190], (a, b) => a + b - 190],
    ["BASKET", ["put", [[1, -2]], [[100, 95]], -85], (a, b) => 2 * b - a - 85],
    ["RAINBOW", ["call", "min", [[100, 95]], 85], (a, b) => Math.min(a, b) - 85],
    ["RAINBOW", ["put", "max", [[100, 95]], 110], (a, b) => 110 - Math.max(a, b)],
  ])("%s %j", async (name, terms, payoff) => {
    expectClose(await cell(name, ...terms, ...market), expected(payoff), { abs: 1e-6 });
  });
});

test("on a kink, delta is the mean of its two sides", async () => {
  const greeks = await call("BSM", "call", 100, 100, 0, 0, 0, 0.2, "output=greeks");
  expect(greeks.map(([, value]) => value)).toEqual([0.5, 0, 0, 0, 0]);
});

test("identical assets share their delta", async () => {
  const [[, delta]] = await call("BSM", "put", 100, 105, 2, 0.05, 0, 0.3, "output=greeks");
  const shared = await call("RAINBOW", "put", "max", twins, 105, 2, 0.05, 0, 0.3, 1, "output=greeks");
  for (const [, each] of shared.slice(0, 3)) expectClose(each, delta / 3, { abs: 1e-14 });
});

test("extreme markets give finite prices and Greeks", async () => {
  const random = new RandomStream(1);
  const any =
    (...choices) =>
    () =>
      choices[random.below(choices.length)];
  const [type, rate] = [any("call", "put"), any(0, 0.05, -0.99, 0.99)];
  const [spot, strike] = [any(100, 100, 1e-50, 1e50), any(100, 100, 0, 1e-300, 1e50)];
  const vol = any(0, 1e-160, 1e-9, 0.2, 0.2, 4.9);
  const three = (draw) => [[draw(), draw(), draw()]];
  const several = (time) => [three(spot), strike(), time, rate(), three(rate), three(vol), any(1, 0, -0.5)()];
  const single = (time) => [type(), spot(), strike(), time, rate(), rate(), vol()];
  const contracts = {
    BSM: single,
    ASIAN: (time) => [...single(time), any(1, 6, [[0, time / 2]])()],
    BARRIER: (time) => [...single(time), any("down-out", "up-in")(), strike(), any(null, 3)()],
    BASKET: (time) => [type(), three(any(1, -1, 0)), ...several(time)],
    RAINBOW: (time) => [type(), any("max", "min")(), ...several(time)],
    COMPOUND: (time) => [
      type(),
      type(),
      spot(),
      strike(),
      strike(),
      any(0, time / 2, time)(),
      time,
      rate(),
      rate(),
      vol(),
    ],
    CHOOSER: (time) => [spot(), strike(), strike(), any(0, time / 2)(), time, time / 2, rate(), rate(), vol()],
  };
  for (const [name, argsOf] of Object.entries(contracts)) {
    for (let run = 0; run < 40; run++) {
      const args = argsOf(any(0, 1e-300, 1e-6, 1, 4)());
      const rows = await call(name, ...args, `maxevals=2000; output=${run % 2 ? "full" : "greeks"}`);
      expect([name, args, rows.flat().filter((value) => typeof value === "object")]).toEqual([name, args, []]);
    }
  }
});
