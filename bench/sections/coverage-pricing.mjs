// How often a price's stated error holds.
import { readFileSync } from "node:fs";
import { call } from "orthant/cells";
import { COVERAGE_COLUMNS, coverageRow } from "../coverage.mjs";

const RUNS = 300;
const CASES = JSON.parse(readFileSync(new URL("../../test/fixtures/pricing/prices.json", import.meta.url), "utf8"));

const from = (group, name, text = "") =>
  CASES.find((one) => one.group === group && one.name === name && JSON.stringify(one.args).includes(text));
const payoff = (text) => from("payoff", "PAYOFF", text);

// A description, a case with a known price, and its options.
const PROBLEMS = [
  ["Monthly call", from("asian", "ASIAN", ",12]"), ""],
  ["100% volatility over 5 years", from("volatile", "ASIAN"), "reltol=1e-3"],
  ["Far out of the money, worth 3e-7", from("remote", "ASIAN"), "reltol=1e-2"],
  ["Five assets", from("basket", "BASKET", "[[0.2,0.2,"), ""],
  ["Spread at correlation 0.9", from("basket", "BASKET", ",0.9]"), ""],
  ["Long and short in four assets", from("basket", "BASKET", "[[1,-1,0.5"), ""],
  ["Spread at 100% volatility over 5 years", from("volatile", "BASKET", "[[1,-0.5"), "reltol=1e-3"],
  ["Far out of the money, independent assets", from("remote", "BASKET"), "reltol=1e-2"],
  [
    "Best of 5 by Johnson's formula",
    CASES.find(({ name, args }) => name === "RAINBOW" && args[2][0].length === 5),
    "method=johnson; reltol=1e-3",
  ],
  ["Digital", payoff("ST > 110"), "reltol=1e-2"],
  ["Digital paid once in 70 million", payoff("ST > 400"), "reltol=1e-2"],
  ["Rare digital in both tails", payoff("ST < 33"), "reltol=2e-2"],
  ["A bond with a rare, large loss", payoff("ST < 35"), "reltol=1e-3"],
  ["Digital on a narrow range", payoff("ST < 101"), "reltol=5e-2"],
  ["Call far out of the money", payoff("ST - 300"), ""],
  ["Call at 100% volatility over 5 years", payoff("ST - 100"), ""],
  ["Monthly lookback", payoff("MAX(S)"), "reltol=1e-2"],
  ["Worst-of digital on 3 assets", payoff("MIN(ST) < 70"), "reltol=2e-2"],
  ["Rare worst-of digital on 3 assets", payoff("MIN(ST) < 25"), "reltol=0.1"],
];

export default async function () {
  const rows = [];
  for (const [problem, { name, args, price }, options] of PROBLEMS) {
    const run = async (seed) => {
      const [[value, error]] = await call(name, ...args, `${options}; seed=${seed}; output=full`);
      return { value, error, truth: price };
    };
    rows.push(await coverageRow(name, problem, RUNS, run));
  }
  return {
    title: "Prices",
    method: `${RUNS} seeds a row at the default confidence of 0.99, against closed forms and direct quadrature.`,
    columns: COVERAGE_COLUMNS,
    rows,
  };
}
