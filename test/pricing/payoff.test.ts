import { pricePayoff } from "../../src";
import { listGreeks } from "../../src/pricing/valuation";
import { expectClose } from "../support/close";
import { MARKET, asian, assets, barrier, basket, chooser, compound, european, oneAsset, rainbow } from "./contracts";

const DATES = [0, 0.3, 0.8, 0.8, 1.1, 1.5];
const payoffOf = (payoff, count, times, options) => pricePayoff({ ...assets(MARKET, count), payoff, times }, options);

/** The value at half a year of a European option that expires `rest` years later, as a formula. */
function europeanAt(sign, strike, rest) {
  const { rate, yield: q, vol } = oneAsset(MARKET);
  const deviation = vol * Math.sqrt(rest);
  const [asset, cash] = [`ST*${Math.exp(-q * rest)}`, strike * Math.exp(-rate * rest)];
  const d = `LN(${asset}/${cash})/${deviation}`;
  return `${sign}*(${asset}*NORMSDIST(${sign}*(${d}+${deviation / 2}))-${cash}*NORMSDIST(${sign}*(${d}-${deviation / 2})))`;
}

const SURVIVAL = `(ST>85)*(1-EXP(-2*LN(100/85)*MAX(LN(ST/85),0)/${0.3 ** 2 * 1.5}))`;

const CONTRACTS = [
  ["European", "MAX(105-ST,0)", 1, [1.5], european("put", 105)],
  ["geometric Asian", "MAX(GEOMEAN(S)-102,0)", 1, DATES, asian("call", 102, DATES, "geometric")],
  ["arithmetic Asian", "MAX(AVERAGE(S1)-102,0)", 1, DATES, asian("call", 102, DATES)],
  ["exchange", "MAX(1.1*S2-S1,0)", 2, [1.5], basket("call", 0, [-1, 1.1])],
  ["rainbow", "MAX(98-MIN(ST),0)", 3, [0.5, 1.5], rainbow("put", 98, "min", 3)],
  ["discrete barrier", "(MIN(S)>85)*MAX(ST-102,0)", 1, DATES, barrier("call", 102, "down-out", 85, DATES)],
];

// The last three have the market written into the formula, so only their prices compare.
test.each([
  ...CONTRACTS,
  ["compound", `MAX(${europeanAt(-1, 102, 1)}-9,0)`, 1, [0.5], compound("call", "put")],
  ["chooser", `MAX(${europeanAt(1, 105, 1)},${europeanAt(-1, 97, 0.5)})`, 1, [0.5], chooser()],
  ["continuous barrier", `${SURVIVAL}*MAX(ST-102,0)`, 1, [1.5], barrier("call", 102, "down-out", 85)],
])("a formula prices the %s option", (_, payoff, count, times, contract) => {
  const { value, status } = payoffOf(payoff, count, times, { relTol: 2e-3 });
  expect(status).toBe("ok");
  expectClose(value, contract(MARKET).value, { rel: 2e-3 });
});

test.each(CONTRACTS)("its Greeks for the %s option lie within their errors", (_, payoff, count, times, contract) => {
  const options = { relTol: 5e-3, confidence: 0.9999, maxEvaluations: 1.5e5, greeks: true };
  const sampled = payoffOf(payoff, count, times, options);
  const [values, errors] = [sampled.greeks, sampled.greekErrors].map(listGreeks);
  listGreeks(contract(MARKET, { greeks: true, relTol: 1e-4 }).greeks).forEach((greek, i) => {
    expectClose(values[i], greek, { abs: errors[i] }, `Greek ${i}`);
    expect(errors[i]).toBeLessThan(0.5 * Math.abs(greek) || 0.01);
  });
});

test.each(["pca", "bridge", "steps"])("path=%s gives the covariance of distant dates and assets", (path) => {
  const times = Array.from({ length: 45 }, (_, i) => ((i + 1) / 45) ** 2);
  const { spots, vols, yields, rate, corr } = assets(MARKET, 2);
  const [early, late] = [times[19], times[37]];
  const growth = (rate - yields[0]) * late + (rate - yields[1]) * early + corr[0][1] * vols[0] * vols[1] * early;
  const { value } = payoffOf("INDEX(S1,38)*INDEX(S2,20)", 2, times, { path, relTol: 1e-3 });
  expectClose(value, spots[0] * spots[1] * Math.exp(growth - rate), { rel: 1e-3 });
});

test("a callback sees each asset's path", () => {
  const [byText, byCallback] = ["INDEX(S2,2)-MIN(S1)", ([first, second]) => second[1] - Math.min(...first)].map(
    (payoff) => payoffOf(payoff, 2, [0.5, 1, 1.5], { absTol: 0.05 }),
  );
  expectClose(byCallback.value, byText.value, { abs: byText.error + byCallback.error });
});

test("with no volatility, vega is one-sided", () => {
  const contract = { payoff: "MAX(ST-100,0)", spots: [100], times: [1], rate: 0, yields: 0, vols: 0 };
  const { value, status, greeks } = pricePayoff(contract, { greeks: true, relTol: 1e-3 });
  expect([value, status]).toEqual([0, "ok"]);
  expectClose(greeks.vega[0], 100 / Math.sqrt(2 * Math.PI), { rel: 0.01 });
});

describe("a payoff that no path has paid", () => {
  test.each([
    ["formula", "1e6*AND(ST>100,ST<100.000001)"],
    ["callback", ([[final]]) => (final > 100 && final < 100.000001 ? 1e6 : 0)],
  ])("does not pass for 0 as a %s", (_, payoff) => {
    const { status, error } = payoffOf(payoff, 1, [1], { maxEvaluations: 1e5 });
    expect(status).not.toBe("ok");
    expect(error).toBeGreaterThan(0.013);
  });

  test("is 0 if no path could", () => {
    expect(payoffOf("ST<0", 1, [1])).toMatchObject({ value: 0, status: "ok" });
  });
});
