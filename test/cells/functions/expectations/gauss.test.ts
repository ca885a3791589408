import { call } from "../../../../src/cells";
import { cell, refusal } from "../../../support/cells";
import { expectClose } from "../../../support/close";

const LAGUERRE = [0.04833, 0.04887, 0.0489, 0.0489, 0.0489, 0.0489];
const HERMITE = [1.38381, 1.42803, 1.42817, 1.42817, 1.42817, 1.42817];

test.each([
  ["4/(1+x^2)", "legendre", 0, 1, "adjusted", [3.14754, 3.14161, 3.14159, 3.14159, 3.14159, 3.14159]],
  ["1/(x^2*LN(x))", "rational", 2, 0, "adjusted", [0.37989, 0.3791, 0.37876, 0.37869, 0.37867, 0.37867]],
  ["EXP(-x)/x", "laguerre", 2, 1, "adjusted", LAGUERRE],
  ["1/x", "laguerre", 2, 1, "normal", LAGUERRE],
  ["EXP(-3*x^2-4*x-1)", "hermite", -1, 3, "adjusted", HERMITE],
  ["EXP(2*x+2)", "hermite", -1, 3, "normal", HERMITE],
])("D01UAF's example %s by %s", async (f, rule, a, b, weights, expected) => {
  const [row] = await call("GAUSSINT", f, rule, [[2, 4, 8, 16, 32, 64]], a, b, null, `weights=${weights}`);
  expected.forEach((value, i) => expectClose(row[i], value, { abs: 5e-6 }));
});

test("512 Laguerre points serve where the weights underflow and f overflows", async () => {
  expectClose(await cell("GAUSSINT", "EXP(x/2)", "laguerre", 512, 0, 1, null, "weights=normal"), 2, { rel: 1e-13 });
  expectClose(await cell("GAUSSINT", "EXP(-x/50)", "laguerre", 512, 0, 1), 50, { rel: 1e-12 });
});

test("formulas in a row against sizes in a column give a grid, and a bad size spoils its own row", async () => {
  const rows = await call("GAUSSINT", [["k*x", "x^2"]], "Gauss-Legendre", [[1], [2], [513]], 0, 3, [["k", 2]]);
  [9, 6.75, 9, 9].forEach((value, i) => expectClose(rows.flat()[i], value, { rel: 1e-15 }));
  expect(rows[2][1].message).toMatch(/^n, row 3.*1 to 512/);
});

test("a tolerance applies only when it is given", async () => {
  const [[value, error, , , status]] = await call("GAUSSINT", "SQRT(x)", "legendre", 4, 0, 1, null, "output=full");
  expect(status).toBe("ok");
  expect(error).toBeGreaterThan(Math.abs(value - 2 / 3));
  expect(await refusal("GAUSSINT", "SQRT(x)", "legendre", 4, 0, 1, null, "reltol=1e-6")).toMatchObject({
    code: "#N/A",
    message: expect.stringMatching(/Raise n/),
  });
});

test("GAUSSRULE gives rising nodes beside their weights", async () => {
  const rows = await call("GAUSSRULE", "hermite", 3, 0, 0.5, "weights=normal");
  const root = Math.sqrt(2 * Math.PI);
  [-Math.sqrt(3), root / 6, 0, (2 * root) / 3, Math.sqrt(3), root / 6].forEach((value, i) =>
    expectClose(rows.flat()[i], value, { abs: 1e-15 }),
  );
});

test.each([
  [["hermite", 4, 0, -1], /^b: .*above 0/],
  [["laguerre", 4, 0, 0], /^b: .*cannot be 0/],
  [["laguerre", 4, 800, 1, "weights=normal"], /^a and b: .*out of range/],
  [["rational", 4, 1, -1], /^b: .*zero/],
  [["rational", 4, 1, 1, "weights=normal"], /only adjusted/],
  [["legendre", 4, 0, "inf"], /^b: .*finite/],
  [["legendra", 4, 0, 1], /Did you mean legendre/],
])("GAUSSRULE refuses %j", async (args, message) => {
  expect((await refusal("GAUSSRULE", ...args)).message).toMatch(message);
});
