import { chiExpectation } from "../../../../src";
import { call } from "../../../../src/cells";
import references from "../../../fixtures/expectations/references.json";
import { cell, refusal } from "../../../support/cells";
import { expectClose } from "../../../support/close";

describe("Kabaila and Ranathunga's Table 1", () => {
  // The entries above rounding level. The errors oscillate with the place of the nodes, so they are held to a factor of 2.
  const published = { "1 0.05": 9.66e-15, "2 0.05": 2.1e-14, "2 0.02": 5.82e-11, "3 0.02": 9.99e-16 };
  // The paper has 1.23e-12 here, which is near a zero of that oscillation: its amplitude is 2e-10.
  const amplitude = { "1 0.02": 2e-10 };

  test.each(references.tQuantiles)("df %i, alpha %f", async (df, alpha, t) => {
    const f = `2*NORM.S.DIST(${t}*x,TRUE)-1`;
    const points = df === 1 ? 65 : 33;
    const [[value, , evaluations]] = await call("CHIEXPECT", f, df, null, `maxevals=${points}; output=full`);
    const key = `${df} ${alpha}`;
    expect(evaluations).toBe(points);
    expectClose(value, 1 - alpha, { abs: amplitude[key] ?? 2 * (published[key] ?? 1e-15) });
    expectClose(await cell("CHIEXPECT", f, df, null, "abstol=1e-13"), 1 - alpha, { abs: 1e-13 });
  });
});

test.each(references.chi)("%s with df %f is within its stated error of mpmath", async (f, df, expected) => {
  const [[value, error, , , status]] = await call("CHIEXPECT", f, df, null, "reltol=1e-8; output=full");
  expect(status).toBe("ok");
  expectClose(value, expected, { abs: error, rel: 1e-12 });
});

test("a callback's jumps, kinks and narrow steps are found from its samples", () => {
  // With 2 degrees of freedom, P(x > c) = exp(−c²).
  for (let c = 0.05; c < 3; c += 0.173) {
    const tail = (limit) => Math.exp(-limit * limit);
    for (const [f, expected] of [
      [(x) => Number(x > c), tail(c)],
      [(x) => Math.max(x * x - c * c, 0), tail(c)],
      [(x) => 1 + Number(x > c && x < 1.02 * c), 1 + tail(c) - tail(1.02 * c)],
    ]) {
      const { value, error, status } = chiExpectation(f, 2);
      expect(status).toBe("ok");
      expectClose(value, expected, { abs: error });
    }
  }
});

test("df spills, from nearly 0 to infinite", async () => {
  const [row] = await call("CHIEXPECT", "x^2", [[1e-4, 0.5, 7, 1e9, 1e30, "inf"]]);
  row.forEach((value) => expectClose(value, 1, { rel: 1e-8 }));
});

test("a mean on the edge of diverging is right", async () => {
  expectClose(await cell("CHIEXPECT", "EXP(0.45*x^2)", 1), Math.sqrt(10), { rel: 1e-8 });
  expectClose(await cell("CHIEXPECT", "1/x^2", 2.1), 21, { rel: 1e-8 });
});

test.each([
  ["EXP(0.5*x^2)", 1],
  ["1/x^2", 2],
  ["1/x^4", 2],
  ["EXP(0.004*x^4)", 3],
  ["1/(x-1)^2", 3],
])("the infinite mean of %s with df %i is refused", async (f, df) => {
  expect((await refusal("CHIEXPECT", f, df, null, "maxevals=1e5")).code).toMatch(/#N\/A|#VALUE!/);
});

test("a scale that underflows is not taken for 0", async () => {
  expect((await refusal("CHIEXPECT", "x>0", 0.01)).code).toBe("#N/A");
});

test("df must be positive", async () => {
  expect((await refusal("CHIEXPECT", "x", 0)).message).toMatch(/^df: must be/);
});
