// How often a Greek's stated error holds.
import { readFileSync } from "node:fs";
import { call } from "orthant/cells";
import { COVERAGE_COLUMNS, coverageRow } from "../coverage.mjs";

const SEEDS = 100;
/** Relative. It counts only where a Greek is exact to rounding. */
const REFERENCE_ERROR = 1e-8;
const CASES = JSON.parse(readFileSync(new URL("../../test/fixtures/pricing/greeks.json", import.meta.url), "utf8"));

export default async function () {
  const rows = [];
  for (const { problem, name, args, greeks } of CASES) {
    const run = async (seed) => {
      const found = await call(name, ...args, `reltol=1e-3; maxevals=5e4; seed=${seed}; output=greeks`);
      return found.map(([, value, error], index) => ({
        value,
        error: error + REFERENCE_ERROR * Math.abs(value),
        truth: greeks[index],
      }));
    };
    rows.push(await coverageRow(name, problem, SEEDS, run));
  }
  return {
    title: "Greeks",
    method: `${SEEDS} seeds a row at reltol 1e-3 and at most 50,000 evaluations, against differences of prices by direct quadrature, which are allowed an error of 1e-8 of their size. Each Greek counts as a run.`,
    columns: COVERAGE_COLUMNS,
    rows,
  };
}
