// The language's operators and functions, each in terms of the scalar operations.
import type { Operation } from "./operations";
import type { Site, Value } from "./vectors";

export interface FormulaFunction {
  /** The arguments as an error shows them. Square brackets mark optional ones, and "…" any number more. */
  readonly signature: string;
  /** An omitted argument is undefined. */
  build(site: Site, values: readonly Value[]): Value;
}

type Build = FormulaFunction["build"];

function direct(operation: Operation): Build {
  return (site, values) => site.apply(operation, ...values);
}

export const OPERATORS: Readonly<Record<string, Build>> = {
  "+": direct("add"),
  "-": direct("subtract"),
  "*": direct("multiply"),
  "/": direct("divide"),
  "^": direct("power"),
  "=": direct("equal"),
  "<": direct("less"),
  ">": (site, [a, b]) => site.apply("less", b, a),
  "<>": (site, [a, b]) => site.not(site.apply("equal", a, b)),
  "<=": (site, [a, b]) => site.not(site.apply("less", b, a)),
  ">=": (site, [a, b]) => site.not(site.apply("less", a, b)),
};

function reciprocalOf(operation: Operation): Build {
  return (site, [x]) => site.apply("divide", 1, site.apply(operation, x));
}

function totalBy(operation: Operation): Build {
  return (site, values) => site.total(operation, values);
}

function pairwise(operation: Operation): Build {
  return (site, values) => values.reduce((result, value) => site.apply(operation, result, value));
}

function average(site: Site, values: readonly Value[]): Value {
  const all = site.join(values);
  return site.apply("divide", site.total("add", [all]), all.length);
}

function standardNormal(site: Site, z: Value, cumulative: Value, scale: Value | number): Value {
  const density = site.apply("divide", site.apply("normalPdf", z), scale);
  return site.apply("select", cumulative, site.apply("normalCdf", z), density);
}

/** A standard deviation of 0 or less is an error in Excel. */
function deviation(site: Site, sd: Value): Value {
  return site.apply("select", site.apply("less", 0, sd), sd, NaN);
}

function normal(site: Site, [x, mean, sd, cumulative]: readonly Value[]): Value {
  const scale = deviation(site, sd);
  return standardNormal(site, site.apply("divide", site.apply("subtract", x, mean), scale), cumulative, scale);
}

function normalInverse(site: Site, [p, mean, sd]: readonly Value[]): Value {
  return site.apply("add", mean, site.apply("multiply", deviation(site, sd), site.apply("normalQuantile", p)));
}

function element(site: Site, vector: Value, position: number): number {
  const known = site.builder.valueOf(position);
  if (known !== undefined)
    return vector[Math.floor(known) - 1] ?? site.fail(`INDEX has no element ${known}. Use 1 to ${vector.length}.`);
  const whole = site.apply("floor", [position]);
  const choose = (rest: Value, step: number, i: number): Value =>
    site.apply("select", site.apply("equal", whole, i + 1), [step], rest);
  return vector.reduce(choose, site.number(NaN))[0];
}

function sequence(site: Site, [rows, columns, start, step]: readonly Value[]): Value {
  const [height, width] = [rows, columns].map((size) => (size ? Math.floor(site.fixed(size, "SEQUENCE's size")) : 1));
  if (!(Math.min(height, width) === 1))
    site.fail(`SEQUENCE cannot be ${height} by ${width}. Write SEQUENCE(count, 1, start, step), with a count from 1.`);
  site.reserve(height * width);
  const offsets = Array.from({ length: height * width }, (_, i) => site.builder.constant(i));
  return site.apply("add", start ?? 1, step ? site.apply("multiply", step, offsets) : offsets);
}

// prettier-ignore
const PLAIN: readonly Operation[] = [
  "abs", "sign", "sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "asin", "acos", "atan",
  "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "erfc", "gamma", "gammaln",
];

const MANY = "value, …";

const DEFINITIONS: Readonly<Record<string, readonly [signature: string, build: Build]>> = {
  ...Object.fromEntries(PLAIN.map((operation) => [operation.toUpperCase(), ["x", direct(operation)]])),
  PI: ["", (site) => site.number(Math.PI)],
  TRUE: ["", (site) => site.number(1)],
  FALSE: ["", (site) => site.number(0)],
  IF: [
    "condition, then, [else]",
    (site, [condition, then, otherwise]) => site.apply("select", condition, then, otherwise ?? 0),
  ],
  NOT: ["condition", (site, [condition]) => site.not(condition)],
  AND: [MANY, (site, values) => site.not(site.total("add", [site.not(site.join(values))]))],
  OR: [MANY, (site, values) => site.not(site.total("multiply", [site.not(site.join(values))]))],
  POWER: ["x, exponent", direct("power")],
  LOG: ["x, base", (site, [x, base]) => site.apply("divide", site.apply("log10", x), site.apply("log10", base))],
  INT: ["x", direct("floor")],
  MOD: ["x, divisor", direct("mod")],
  COT: ["x", reciprocalOf("tan")],
  SEC: ["x", reciprocalOf("cos")],
  CSC: ["x", reciprocalOf("sin")],
  COTH: ["x", reciprocalOf("tanh")],
  SECH: ["x", reciprocalOf("cosh")],
  CSCH: ["x", reciprocalOf("sinh")],
  ACOT: ["x", (site, [x]) => site.apply("atan2", 1, x)],
  ACOTH: ["x", (site, [x]) => site.apply("atanh", site.apply("divide", 1, x))],
  ATAN2: ["x, y", (site, [x, y]) => site.apply("atan2", y, x)],
  ERF: [
    "x, [upper]",
    (site, [x, upper]) =>
      upper ? site.apply("subtract", site.apply("erf", upper), site.apply("erf", x)) : site.apply("erf", x),
  ],
  "NORM.S.DIST": ["z, cumulative", (site, [z, cumulative]) => standardNormal(site, z, cumulative, 1)],
  "NORM.S.INV": ["p", direct("normalQuantile")],
  "NORM.DIST": ["x, mean, sd, cumulative", normal],
  "NORM.INV": ["p, mean, sd", normalInverse],
  NORMSDIST: ["z", direct("normalCdf")],
  NORMSINV: ["p", direct("normalQuantile")],
  SUM: [MANY, totalBy("add")],
  PRODUCT: [MANY, totalBy("multiply")],
  MIN: [MANY, totalBy("min")],
  MAX: [MANY, totalBy("max")],
  SUMSQ: [
    MANY,
    (site, values) =>
      site.total(
        "add",
        values.map((value) => site.apply("multiply", value, value)),
      ),
  ],
  SUMPRODUCT: [MANY, (site, values) => site.total("add", [pairwise("multiply")(site, values)])],
  AVERAGE: [MANY, average],
  GEOMEAN: [MANY, (site, values) => site.apply("exp", average(site, [site.apply("ln", site.join(values))]))],
  INDEX: ["vector, position", (site, [vector, positions]) => positions.map((at) => element(site, vector, at))],
  SEQUENCE: ["count, [columns], [start], [step]", sequence],
  CUMSUM: ["vector", (site, [vector]) => site.running("add", vector)],
  CUMPROD: ["vector", (site, [vector]) => site.running("multiply", vector)],
  PMAX: ["value, value, …", pairwise("max")],
  PMIN: ["value, value, …", pairwise("min")],
};

export const FORMULA_FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map(
  Object.entries(DEFINITIONS).map(([name, [signature, build]]) => [name, { signature, build }]),
);
