import { call } from "../../../src/cells";
import { expectClose } from "../../support/close";

// From mpmath: Φ(−4.5), Φ(−5.5), and E max(Z − 4.5, 0) = φ(4.5) − 4.5·Φ(−4.5).
const [RARE, RARER, EXCESS] = [3.39767312473006e-6, 1.89895624658877e-8, 6.94212045620203e-7];
const total = (scores, size) => `SUM(${scores})/SQRT(${size})`;
const cube = (size) => [`x1+1e9*(${total("NORMSINV(x)", size)}>4.5)`, 0, 1, null];
const normal = (f, lower = null) => [f, 0, null, lower, null, null];

describe("a loss that no point hits, on top of an ordinary spread, is not passed over", () => {
  test.each([
    ["QMCINT", cube(3), "dim=3", 0.5 + 1e9 * RARE],
    ["QMCINT", cube(40), "dim=40", 0.5 + 1e9 * RARE],
    ["QMCINT", cube(8), "dim=8; method=guaranteed", 0.5 + 1e9 * RARE],
    ["MCINT", cube(8), "dim=8", 0.5 + 1e9 * RARE],
    ["MVNEXPECT", normal(`x1^2+1e9*(${total("x", 20)}>5.5)`), "dim=20", 1 + 1e9 * RARER],
    // Φ(−6.5) is from mpmath too.
    ["MVNEXPECT", normal(`x1^2+1e10*(${total("x", 3)}>6.5)`), "dim=3", 1 + 1e10 * 4.01600058385912e-11],
    ["MVNEXPECT", normal(`x1^2-1e9*(${total("x", 8)}>5.5)`), "dim=8; method=sr3", 1 - 1e9 * RARER],
    ["MVNEXPECT", normal(`1+x1+1e6*MAX(${total("x", 8)}-4.5,0)`, -20), "dim=8", 1 + 1e6 * EXCESS],
  ])("%s of %j with %s", async (name, args, options, truth) => {
    const [[value, error, , , status]] = await call(
      name,
      ...args,
      `${options}; reltol=1e-3; maxevals=4e4; output=full`,
    );
    expect(status).not.toBe("ok");
    expect(error).toBeGreaterThan(Math.abs(value - truth) / 2);
  });

  test("one too small to matter refuses nothing", async () => {
    const f = `x1+100*(${total("NORMSINV(x)", 8)}>5.5)`;
    const [[value]] = await call("QMCINT", f, 0, 1, null, "dim=8; reltol=1e-3; maxevals=4e4");
    expectClose(value, 0.5 + 100 * RARER, { rel: 1e-3 });
  });

  // The rare term has variance 10 in the first and 5.7e4 in the second, against 1/12 for x1.
  test.each(["x1+1e4*(x2<1e-7)", "x1+1e6*(NORMSINV(x2)+NORMSINV(x3)>7.5)"])("SOBOLINDEX of %s", async (f) => {
    const rows = await call("SOBOLINDEX", f, 0, 1, null, "dim=3; abstol=1e-2; maxevals=4e5");
    expect(rows[0][0]).toMatchObject({ code: "#N/A", message: expect.stringMatching(/rare/) });
  });
});

// The first is x²/2 over the right half, plus π²/6 for the bend.
test.each([
  ["LN(1+EXP(x))", -1000, 1000, 500_000 + Math.PI ** 2 / 6],
  ["LN(EXP(x))", -1000, 0, -500_000],
])("a part of %s that leaves the range of doubles is not taken for a peak", async (f, lower, upper, truth) => {
  const [[value]] = await call("QMCINT", f, lower, upper, null, "reltol=1e-3; maxevals=1e5");
  expectClose(value, truth, { rel: 1e-3 });
});
