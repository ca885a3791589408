import { impliedVolatility, priceEuropean } from "../../src";
import { RandomStream } from "../../src/numerics/points/random-stream";
import cases from "../fixtures/pricing/prices.json";
import { cell, refusal } from "../support/cells";
import { expectClose } from "../support/close";

test.each(cases.filter(({ group }) => group === "european"))("inverts a 60-digit price: $args", async (one) => {
  const [type, spot, strike, time, rate, q, vol] = one.args;
  expectClose(await cell("BSMIV", type, one.price, spot, strike, time, rate, q), vol, { rel: 1e-12 });
});

test("inverts BSM as far as the price's last digits allow, in and out of the money", () => {
  const random = new RandomStream(1);
  const between = (low, high) => low * (high / low) ** random.uniform();
  let checked = 0;
  for (let run = 0; run < 5000; run++) {
    const [vol, time] = [between(0.001, 4), between(1e-4, 20)];
    const strike = 100 * Math.exp(vol * Math.sqrt(time) * between(1e-3, 25) * Math.sign(random.normal()));
    if (strike > 1e40) continue;
    const option = { type: run % 2 ? "call" : "put", spot: 100, strike, time, rate: 0.04, yield: 0.01, vol };
    const { value: price, greeks } = priceEuropean(option, { greeks: true });
    const blur = (4 * Number.EPSILON * price) / greeks.vega[0];
    if (!(price > 1e-250 && blur < 1e-7 * vol)) continue;
    expectClose(impliedVolatility({ ...option, price }), vol, { abs: blur + 1e-13 * vol }, JSON.stringify(option));
    checked++;
  }
  expect(checked).toBeGreaterThan(3000);
});

test("the intrinsic value gives 0", async () => {
  expect(await cell("BSMIV", "call", 0, 100, 120, 1, 0, 0)).toBe(0);
  expect(await cell("BSMIV", "call", 120 - 100 * Math.exp(-0.05), 120, 100, 1, 0.05, 0)).toBe(0);
});

test.each([
  [["call", 5, 120, 100, 1, 0, 0], /^price: 5 is below 20/],
  [["put", 100, 120, 100, 1, 0, 0], /^price: 100 must be below 100/],
  [["call", 100 + 1e-13, 200, 100, 1, 0, 0], /^price: .*too close to a bound/],
  [["call", 5, 100, 100, 0, 0, 0], /^time/],
  [["call", 100, 100, 0, 1, 0, 0], /^strike/],
])("refuses %j", async (args, message) => {
  expect((await refusal("BSMIV", ...args)).message).toMatch(message);
});
