import { differentiate } from "../../src/formula/derivatives";
import { programIntegrand } from "../../src/formula/integrand";
import { finish } from "../../src/numerics/computation";
import { expectClose } from "../support/close";
import { compile, outputsAt } from "./support";

function derivative(formula, axes) {
  const program = axes.reduce((f, axis) => finish(differentiate(f, axis)), compile(formula, 2).program);
  const integrand = finish(programIntegrand(program, ["f"]));
  return (...point) => outputsAt(integrand, point)[0];
}

function centralDifference(f, x, h = 1e-3) {
  return (8 * (f(x + h) - f(x - h)) - f(x + 2 * h) + f(x - 2 * h)) / (12 * h);
}

const UNARY =
  "ABS SQRT EXP LN LOG10 SIN COS TAN ASIN ACOS ATAN SINH COSH TANH ASINH ATANH ERF ERFC GAMMA GAMMALN NORMSDIST NORMSINV";

test.each([
  ...UNARY.split(" ").map((name) => `${name}(x*y)`),
  "ACOSH(1+x*y)",
  "NORM.S.DIST(x*y,FALSE)",
  "x^y+y^2.3-x/y",
  "ATAN2(x,y)",
  "MOD(7*x*y,1+x/9)",
  "MIN(x*y,y)*MAX(x,y^2)",
  "IF(x<y,x*y^2,y)+INT(x)+SIGN(y)",
  "GAMMA(x*y-2)",
])("%s has the derivatives that differences give", (formula) => {
  const [f, fx, fxy] = [[], [0], [0, 1]].map((axes) => derivative(formula, axes));
  expectClose(
    fx(0.6, 0.7),
    centralDifference((x) => f(x, 0.7), 0.6),
    { rel: 1e-8, abs: 1e-10 },
  );
  expectClose(
    fxy(0.6, 0.7),
    centralDifference((y) => fx(0.6, y), 0.7),
    { rel: 1e-8, abs: 1e-10 },
  );
});

test("derivatives are exact to rounding, at any order", () => {
  expectClose(derivative("EXP(2*x)*y", [0, 0, 0, 0, 0])(1, 3), 96 * Math.exp(2), { rel: 1e-15 });
  expectClose(derivative("GAMMALN(x)+y", [0])(1, 0), -0.5772156649015329, { abs: 2e-15 });
  expectClose(derivative("GAMMALN(x)+y", [0, 0])(1, 0), Math.PI ** 2 / 6, { abs: 2e-15 });
});

test("a factor with an infinite slope does not spoil the derivative along another variable", () => {
  expect(derivative("SQRT(y)+x^2", [0])(3, 0)).toBe(6);
});
