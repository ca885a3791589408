import { expectClose } from "../support/close";
import { valueAt } from "./support";

test("the branch that IF does not take is harmless", () => {
  expect(valueAt("IF(x>0, SQRT(x), 7)", [-1])).toBe(7);
  expect(valueAt("IF(x=0, 1, SIN(x)/x)", [0])).toBe(1);
});

test.each([
  "IF(n,1,1)",
  "n>0",
  "n<=0",
  "n=n",
  "n<>1",
  "MAX(n,0)",
  "MIN(0,n)",
  "PMAX(0,n)",
  "AND(FALSE,n)",
  "OR(TRUE,n)",
  "NOT(n)",
  "SIGN(n)",
  "0*n",
  "n^0",
  "1^n",
  "n-n",
  "INDEX({1,2},n)",
])("%s does not swallow an undefined n", (text) => {
  expect(() => valueAt(`LET(n, SQRT(x), ${text})`, [-4])).toThrow(/not a finite number at x = -4/);
  expect(() => valueAt(`LET(n, SQRT(-4), ${text})`)).toThrow(/^f: /);
});

test("a value that is not finite comes with its point and cause", () => {
  expect(() => valueAt("1+LN(x1-x2)", [1, 2.5])).toThrow("at x = (1, 2.5), where it takes LN(-1.5)");
  expect(() => valueAt("SIN(x)+1/x", [0])).toThrow("1 / 0");
  expect(() => valueAt("EXP(x)", [800])).toThrow("EXP(800)");
  expect(() => valueAt("NORM.DIST(x,0,-1,TRUE)", [1])).toThrow(/not a finite number/);
});

test.each([
  ["EXP(x)*EXP(-x^2)", 0],
  ["EXP(x)*EXP(2-x)", Math.exp(2)],
  ["EXP(x)/(1+EXP(x))", 1],
  ["LN(1+EXP(x))", 1000],
  ["LN(NORM.S.DIST(x,FALSE))", -500000 - Math.log(2 * Math.PI) / 2],
  ["MAX(100*EXP(x)-100,0)*NORM.S.DIST(x,FALSE)", 0],
  ["SINH(-x)/COSH(x)", -1],
  ["x^200.25/x^199.25", 1000],
  ["GAMMA(x+1)/GAMMA(x)", 1000],
  ["EXP(x-295)/EXP(x-290)", Math.exp(-5)],
  ["1e307/EXP(0.71*x)", Math.exp(307 * Math.LN10 - 710)],
  ["x*GAMMA(300)/GAMMA(299)", 299_000],
  ["EXP(x)*EXP(-998)", Math.exp(2)],
  ["EXP(0.7*x)/EXP(712)", Math.exp(-12)],
  ["x/(1+EXP(2000))", 0],
])("%s survives an overflow on the way", (text, expected) => {
  expectClose(valueAt(text, [1000]), expected, { rel: 1e-11 });
});

test.each([
  // By mpmath.
  ["1-NORMSDIST(x)", 7.61985302416053e-24],
  ["1-NORM.DIST(2*x+1,1,2,TRUE)", 7.61985302416053e-24],
  ["1-ERF(x)", 2.088487583762545e-45],
])("%s keeps its tail", (text, expected) => {
  expectClose(valueAt(text, [10]), expected, { rel: 1e-13 });
});

test.each([
  // From mpmath.
  ["1-NORMSDIST(8)", 6.22096057427178e-16],
  ["1-NORM.DIST(190, 100, 10, TRUE)", 1.12858840595384e-19],
  ["1-ERF(6)", 2.15197367124989e-17],
  ["LN(1-NORMSDIST(40))", -804.608442013754],
])("the constant tail %s keeps its digits", (text, expected) => {
  expectClose(valueAt(text), expected, { rel: 1e-12 });
});

test("a probability that rounds to 1 is not taken for the number 1", () => {
  expect(valueAt("LET(p, NORMSDIST(9), one, 1, p*(1-one))")).toBe(0);
});
