// Each stated limit is refused by the built package in a process with a small heap, so before anything big is made.
import { execFileSync } from "node:child_process";

const row = (length) => `[new Array(${length}).fill(1)]`;
const column = (length) => `new Array(${length}).fill([1])`;

const PAST_A_LIMIT = [
  [`"MVNDIST", "none", ${row(1001)}, 0.5`, "1,000"],
  [`"MVNDIST", "none", 1, new Array(5000).fill(new Array(5000).fill(0.5))`, "1,000"],
  [`"MVNINV", 0.5, 0.5, null, null, "dim=1000000"`, "1,000"],
  [`"BASKET", "call", 1, ${row(16_000)}, 1, 1, 0, 0, 0.2, 0.5`, "1,000"],
  [`"BARRIER", "call", 1, 1, 1, 0, 0, 0.2, "down-out", 0.8, 1e9`, "1,000"],
  [`"QMCPOINTS", 1, 4097`, "4,096"],
  [`"QMCINT", "SUM(x)", 0, 1, null, "dim=1e9"`, "4,096"],
  [`"QMCPOINTS", 1e9, 10`, "100,000"],
  [`"MVNRAND", 1e9, 1`, "100,000"],
  [`"RANDORTH", 1e6`, "316|100,000"],
  [`"BVN", ${column(50_000)}, ${row(16_000)}, 0.5`, "100,000"],
  [`"QMCINT", "x+".repeat(4096) + "x", 0, 1`, "8,192"],
  [`"QMCINT", "(".repeat(65) + "x" + ")".repeat(65), 0, 1`, "64"],
  [`"QMCINT", "SUM(SEQUENCE(1e9))*x", 0, 1`, "SEQUENCE"],
  [`"QMCINT", "SUM(SEQUENCE(90000)*x+x)", 0, 1`, "100,000"],
  [`"QMCINT", "LET(a,SEQUENCE(30000)," + "b,{a,a},".repeat(1000) + "x)", 0, 1`, "long vectors"],
  [`"QMCINT", new Array(1001).fill(["x"]), 0, 1`, "1,000"],
  [`"QMCINT", "x", 0, 1, new Array(2000).fill(["a", ...new Array(2000).fill(1)])`, "100,000"],
  [`"QMCINT", "x", 0, 1, null, " ;".repeat(5000)`, "8,192"],
  [`"SOBOLINDEX", "SUM(x)", 0, 1, null, "dim=251"`, "250"],
  [`"BASKET", "call", 1, ${row(251)}, 1, 1, 0, 0, 0.2, 0.5`, "250"],
  [`"PAYOFF", "SUM(ST)", ${row(250)}, [Array.from({ length: 1000 }, (_, i) => (i + 1) / 100)], 0, 0, 0.01, 0`, "4,096"],
  [`"QMCMEAN", new Array(3000).fill(new Array(1000).fill(1)), 2`, "2,097,152"],
  [`"DISCREPANCY", new Array(1e6).fill([0.5, 0.5])`, "limit"],
  [`"CUBINT", "SUM(x)", 0, 1, null, "dim=16"`, "15"],
  [`"GAUSSRULE", "legendre", 1e9, 0, 1`, "512"],
];

test.each(PAST_A_LIMIT)("call(%s) is refused", (args, limit) => {
  const script = `require("orthant/cells").call(${args}).catch(({ code, message }) => console.log(code, message))`;
  const printed = execFileSync(process.execPath, ["--max-old-space-size=48", "-e", script], { encoding: "utf8" });
  expect(printed).toMatch(new RegExp(`^#VALUE! .*(${limit})`));
});
