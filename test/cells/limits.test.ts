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
  [`"CUBINT", "SUM(x)", 0, 1, null, "dim=16"`, "15"],
  [`"GAUSSRULE", "legendre", 1e9, 0, 1`, "512"],
];

test.each(PAST_A_LIMIT)("call(%s) is refused", (args, limit) => {
  const script = `require("orthant/cells").call(${args}).catch(({ code, message }) => console.log(code, message))`;
  const printed = execFileSync(process.execPath, ["--max-old-space-size=48", "-e", script], { encoding: "utf8" });
  expect(printed).toMatch(new RegExp(`^#VALUE! .*(${limit})`));
});
