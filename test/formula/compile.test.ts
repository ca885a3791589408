import fc from "fast-check";
import { FORMULA_FUNCTIONS } from "../../src/formula/functions";
import { InputError } from "../../src/numerics/input-error";
import FUNCTION_VALUES from "../fixtures/formula/functions.json";
import { expectClose } from "../support/close";
import { compile, outputsAt, valueAt } from "./support";

test.each(FUNCTION_VALUES)("%s agrees with mpmath, as a variable and folded", (text, points, values) => {
  points.forEach((x, i) => {
    expectClose(valueAt(text, [x]), values[i], { rel: 2e-14 }, `at ${x}`);
    expectClose(valueAt(`LET(x, ${x}, ${text})`), values[i], { rel: 2e-14 }, `folded at ${x}`);
  });
});

test.each([
  ["=1+2*3-4/8", 6.5],
  ["-x1^2", -4],
  ["2^-x1", 0.25],
  ["1--x1+-x2", 0],
  ["12/x1/x2", 2],
  ["50%*x1", 1],
  ["4^50%", 2],
  ["1+x1<x2+1", 1],
  ["(x1<=2)+(x1>=2)+(x1=2)+(x1<>2)+(x1<2)+(x1>2)", 3],
  ["x*y+z", 11],
  ["sum(X)", 10],
  ["PRODUCT(x, 2)", 60],
  ["SUMSQ(x)", 38],
  ["SUMPRODUCT(x, {1,10,100}, x)", 2594],
  ["SUM({1;2;3}*x)", 23],
  ["AVERAGE(x, 10)", 5],
  ["GEOMEAN(x1, 8)", 4],
  ["MAX(x-4, 0)+MIN(x)", 3],
  ["SUM(PMAX(x-2.5, 0), PMIN(x, {9,1,9}))", 11],
  ["INDEX(CUMSUM(x), 2)+INDEX(CUMPROD(x), 3)", 35],
  ["SUM(INDEX(x, {3,1}))", 7],
  ["INDEX({10,20,30}, x1+0.5)", 20],
  ["SUM(SEQUENCE(4))+SUM(SEQUENCE(3,1,10,x1))+SUM(SEQUENCE(2,,0))", 47],
  ["SUM(IF(x>2, x, 100))", 108],
  ["IF(x1>2, 7)", 0],
  ["AND(x>1)+2*AND(x>2, TRUE)+4*OR(x>4)+8*OR(x>5, FALSE())+16*NOT(x1)", 5],
  ["LET(a, x1+1, b, a*a, LET(a, 1, a+b)+a)", 13],
  ["LET(y, 2, SUM(x)*y)", 20],
  ["MAX(x1;2,5)*1,5e1", 37.5],
  ["SUMPRODUCT({0,5;1;2};x)", 14],
  ["x2 − x1 × 2", -1],
  ["COS(PI())", -1],
])("%s at (2, 3, 5) is %d", (text, expected) => {
  expectClose(valueAt(text, [2, 3, 5]), expected, { abs: 1e-14 });
});

test("params ignore case, and one called y is not a variable", () => {
  expect(valueAt("K*SUMPRODUCT(w,x)+Y", [2, 3], { k: [2], W: [1, 10], y: [0.5] })).toBe(64.5);
  expect(() => compile("x", 2, { x2: [1] })).toThrow(/params: "x2" already/);
});

test("x beside a formula in y is the first variable", () => {
  expect(outputsAt(compile(["x", "y", "SUM(x)"], 2), [2, 3])).toEqual([2, 3, 5]);
});

test("named vectors replace the variables", () => {
  const vectors = new Map([["S", [1, 0]]]);
  expect(outputsAt(compile("SUMPRODUCT(s,{1,10})", 2, {}, vectors), [2, 3])).toEqual([23]);
  expect(() => compile("x1", 2, {}, vectors)).toThrow(/"x1" is not defined/);
  expect(() => compile("S", 2, { s: [1] }, vectors)).toThrow(/params: "S" already/);
});

test("repeated parts are shared and constants folded", () => {
  expect(compile("EXP(x)*EXP(x)*SUM(SEQUENCE(1000)^2)").program.steps).toHaveLength(5);
});

test.each([
  ["2x", /character 2 .*"2\*x"/],
  ["x(2)", /"x" is not a function. Put \*/],
  ["x^2^3", /character 4 .*\(a\^b\)\^c/],
  ["LOG(x)", /LN\(x\), LOG10\(x\)/],
  ["0<x<1", /AND/],
  ["x**2", /\^/],
  ["x%2", /MOD/],
  ["SIN(x", /character 4 .*never closed/],
  ["x)", /closes nothing/],
  ["x+", /at the end/],
  ["0,5*x", /0\.5/],
  ["MAX(x;1, 2)", /one separator/],
  ["SUM({1,5;2,5})", /decimal marks or separators/],
  ["SUM({1,5};x)", /decimal marks or separators/],
  ["EXPP(x)", /Did you mean EXP\?/],
  ["ROUND(x,2)", /Write INT\(x\/step\+0.5\)\*step/],
  ["T.DIST(x,5,FALSE)", /only some of Excel's functions/],
  ["sqrt x", /needs brackets. Write SQRT\(/],
  ["x!", /GAMMA\(n\+1\)/],
  ["EXP(-t)", /The variable is x/],
  ["MAX(x-1,000, 0)", /character 7 .*not thousands/],
  ["MIN(x, 2,500,000)", /not thousands/],
  ["constructor(x)", /"constructor" is not a function/],
  ["__proto__", /not defined/],
  ["LET(sigma, 1, sigm)", /Did you mean sigma/],
  ["pi*x", /PI\(\)/],
  ["e^x", /EXP/],
  ["x2", /Only x1/],
  ["$A$1", /params/],
  ["NORM.S.DIST(x)", /too few .*NORM.S.DIST\(z, cumulative\)/],
  ["SIN(1,2)", /too many/],
  ["MAX(1,,2)", /missing/],
  ["LET(a, 1)", /pairs/],
  ["LET(1, 1, 1)", /needs a name/],
  ["SUM({1,2}+{1,2,3})", /character 10 .*2 and 3 values/],
  ["x*{1,2}", /gives 2 values/],
  ["INDEX({1,2},3)", /1 to 2/],
  ["SEQUENCE(x)", /does not depend/],
  ["SEQUENCE(0)", /count from 1/],
  ["SUM(SEQUENCE(1e300))", /100,000 operations/],
  ["1e999", /too large/],
  [`${"(".repeat(65)}x${")".repeat(65)}`, /64 levels/],
  [`x${"+x".repeat(4096)}`, /8,192 characters/],
])("refusal %#: gives the place and the remedy", (text, message) => {
  expect(() => compile(text)).toThrow(message);
});

test("the longest and deepest formulas allowed work", () => {
  expect(valueAt(`x${"+x".repeat(4095)}`, [1])).toBe(4096);
  expect(valueAt(`${"-".repeat(8190)}x`, [1])).toBe(1);
  expect(valueAt(`${"ABS(".repeat(64)}x${")".repeat(64)}`, [-1])).toBe(1);
});

test("doubling a vector again and again is refused before it fills memory", () => {
  expect(() => compile(`LET(a,{x,x},${"a,{a,a},".repeat(60)}SUM(a))`)).toThrow(/100,000 operations/);
  expect(() => compile(`LET(a,SEQUENCE(30000),${"b,{a,a},".repeat(1000)}x)`)).toThrow(/copies long vectors/);
});

test("any text compiles and runs, or is refused as bad input", () => {
  const calls = [...FORMULA_FUNCTIONS.keys(), "LET"].map((name) => `${name}(`);
  const pieces = fc.oneof(
    {
      weight: 8,
      arbitrary: fc.constantFrom(..."x x1 y a 0 2 0.5 1e308 ( ) ) ) , , ; { } + - * / ^ % < = .".split(" ")),
    },
    { weight: 3, arbitrary: fc.constantFrom(...calls) },
    fc.string({ maxLength: 2, unit: "binary" }),
  );
  const operand = fc.constantFrom("x", "x1", "0", "-1", "2.5", "1e308", "{1,2}", "{x,x}", "1/0", "0/0", "a", "");
  const texts = fc.oneof(
    fc.array(pieces, { maxLength: 9 }).map((parts) => parts.join("")),
    fc
      .tuple(fc.constantFrom(...calls), fc.array(operand, { maxLength: 4 }))
      .map(([name, items]) => `SUM(${name}${items}))`),
  );
  const isSafe = (text) => {
    try {
      return Number.isFinite(valueAt(text, [0.3, 0.8], { a: [1, 2] }));
    } catch (thrown) {
      return thrown instanceof InputError && thrown.argument === "f" && !thrown.message.includes("undefined");
    }
  };
  fc.assert(fc.property(texts, isSafe), { seed: 1, numRuns: 6000 });
});
