import fc from "fast-check";
import { formulaIntegrand } from "../../src/formula/compile";
import { finish } from "../../src/numerics/computation";

/** `texts` is one formula or several. */
export function compile(texts, dimension = 1, params = {}, vectors = undefined) {
  const setting = { argument: "f", dimension, params: new Map(Object.entries(params)), vectors };
  return finish(formulaIntegrand([texts].flat(), setting));
}

export function outputsAt(integrand, point) {
  const values = Array.from({ length: integrand.outputs }, () => new Float64Array(1));
  integrand.evaluate(
    point.map((x) => Float64Array.of(x)),
    1,
    values,
  );
  return values.map(([value]) => value);
}

export function valueAt(text, point = [0], params = {}) {
  return outputsAt(compile(text, point.length, params), point)[0];
}

const UNARY = {
  ABS: Math.abs,
  SIN: Math.sin,
  COS: Math.cos,
  ATAN: Math.atan,
  INT: Math.floor,
  SQRT: Math.sqrt,
  "-": (a) => -a,
};
const truth = (a, b, holds) => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds));
const BINARY = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "<": (a, b) => truth(a, b, a < b),
  ">=": (a, b) => truth(a, b, a >= b),
  "=": (a, b) => truth(a, b, a === b),
};

/** Random formulas in x1 and x2, each with the same calculation in plain JavaScript. */
export const randomFormula = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 5, depthSize: "large" },
    fc.oneof(
      fc.constantFrom(0, 1, -1, 0.3, 2, -2.7).map((value) => ({ text: `(${value})`, at: () => value })),
      fc.constantFrom(0, 1).map((j) => ({ text: `x${j + 1}`, at: (x) => x[j] })),
    ),
    fc
      .tuple(fc.constantFrom(...Object.keys(UNARY)), tie("formula"))
      .map(([name, a]) => ({ text: `${name}(${a.text})`, at: (x) => UNARY[name](a.at(x)) })),
    {
      weight: 5,
      arbitrary: fc
        .tuple(fc.constantFrom("+", "-", "*", ...Object.keys(BINARY)), tie("formula"), tie("formula"))
        .map(([sign, a, b]) => ({ text: `(${a.text}${sign}${b.text})`, at: (x) => BINARY[sign](a.at(x), b.at(x)) })),
    },
    fc
      .tuple(fc.constantFrom("min", "max"), tie("formula"), tie("formula"))
      .map(([name, a, b]) => ({ text: `${name}(${a.text},${b.text})`, at: (x) => Math[name](a.at(x), b.at(x)) })),
    fc
      .tuple(tie("formula"), tie("formula"))
      .map(([a, b]) => ({ text: `(${a.text}/(0.37+${b.text}))`, at: (x) => a.at(x) / (0.37 + b.at(x)) })),
    fc.tuple(tie("formula"), tie("formula"), tie("formula")).map(([a, b, c]) => ({
      text: `IF(${a.text},${b.text},${c.text})`,
      at: (x) => (Number.isNaN(a.at(x)) ? NaN : (a.at(x) ? b : c).at(x)),
    })),
  ),
})).formula;
