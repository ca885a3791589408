import fc from "fast-check";
import { COMMON_OPTIONS, accuracyOf, samplingOf } from "../../src/cells/common-options";
import { readCovariance } from "../../src/cells/read/matrix";
import { lowerLimit, number, parseNumber, upperLimit } from "../../src/cells/read/number";
import { readOptions } from "../../src/cells/read/options";
import { impliedLength, readScalar, readVector } from "../../src/cells/read/vector";
import { finish } from "../../src/numerics/computation";
import { InputError } from "../../src/numerics/input-error";

const argument = (rows, name = "x") => ({ name, rows, given: true });
const place = () => "x";
const _ = null;

describe("numbers", () => {
  test.each([
    ["0.5", 0.5],
    [" 0,5 ", 0.5],
    ["25%", 0.25],
    ["0,07 %", 0.0007],
    ["−1", -1],
    ["1E-3", 0.001],
    ["0,125", 0.125],
    ["1234,567", 1234.567],
    ["\u00a02.", 2],
  ])("%j is %d", (text, value) => expect(parseNumber(text)).toBe(value));

  test.each(["1,000", "-12,345", "1,000.5", "1 000", "0x10", "1e", "NaN", "", "1-2"])("%j is refused", (text) => {
    expect(() => number()(text, place)).toThrow(InputError);
  });

  test("every spelling of no limit", () => {
    for (const text of ["-inf", " -Infinity", "−∞", "None", -1e99]) expect(lowerLimit(text, place)).toBe(-Infinity);
    for (const text of ["inf", "+INF", "∞", "none", 1e308, "1e999"]) expect(upperLimit(text, place)).toBe(Infinity);
  });

  test("any double survives being stored as text", () => {
    const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(doubles, (x) => parseNumber(String(x)) === x),
      { seed: 1, numRuns: 2000 },
    );
  });

  test("any text gives a number or nothing, never NaN", () => {
    const texts = fc.string({ unit: fc.constantFrom(..."0123456789.,eE+-−% inf∞"), maxLength: 8 });
    fc.assert(
      fc.property(texts, (text) => !Number.isNaN(parseNumber(text))),
      { seed: 1, numRuns: 5000 },
    );
  });
});

describe("vectors", () => {
  test.each([
    ["a row", [[1, 2]]],
    [
      "a column in margins",
      [
        [_, _],
        [_, 1],
        ["", 2],
        [_, _],
      ],
    ],
    ["a label", [["Upper", 1, 2]]],
    [
      "names and a heading, the corner sent as 0",
      [
        [0, "Upper"],
        ["Bund", 1],
        ["Gilt", 2],
      ],
    ],
    [
      "names beside it",
      [
        ["Bund", 1],
        ["Gilt", 2],
      ],
    ],
    [
      "a title, a gap and names above it",
      [
        ["Limits", _],
        [_, _],
        ["Bund", "Gilt"],
        [1, 2],
      ],
    ],
  ])("%s", (_name, rows) => expect(readVector(argument(rows), number(), 2)).toEqual([1, 2]));

  test.each([
    ["a typo", [["ifn", 2]], /row 1, column 1: .*"ifn"/],
    ["a typo among labels", [["Upper", 1, "ifn"]], /column 3: .*"ifn"/],
    ["a blank", [[1, _, 2]], /has 3 values/],
    ["a boolean", [[1, true]], /TRUE/],
    ["an error", [[1, { code: "#REF!" }]], /#REF!/],
  ])("%s is refused", (_name, rows, message) => expect(() => readVector(argument(rows), number(), 2)).toThrow(message));

  test("one number may have a label, but one of two words is not picked", () => {
    expect(readScalar(argument([["df", 5]]), number())).toBe(5);
    expect(() => readScalar(argument([["call", "put"]]), (cell) => cell)).toThrow(/takes one value/);
  });

  test("text is never dropped when nothing else fixes the size", () => {
    expect(impliedLength([argument([["ifn", 1, 2]])], 10)).toBe(3);
    expect(impliedLength([argument([["Lower", 1, 2]]), argument([[3], [4]])], 10)).toBe(2);
  });
});

describe("matrices", () => {
  const correlationOf = (rows) => finish(readCovariance(argument(rows, "cov"), [])).correlation.map((row) => [...row]);

  test.each([
    [
      "a lower triangle",
      [
        [1, _],
        [0.3, 1],
      ],
    ],
    [
      "an upper triangle with zeros",
      [
        [1, "30%"],
        [0, 1],
      ],
    ],
    [
      "a covariance triangle",
      [
        [4, ""],
        [0.6, 1],
      ],
    ],
    [
      "labels",
      [
        [_, "A", "B"],
        ["A", 1, _],
        ["B", 0.3, 1],
      ],
    ],
    [
      "a title and labels, blanks sent as 0",
      [
        ["Title", 0, 0],
        [0, "A", "B"],
        ["A", 1, 0],
        ["B", 0.3, 1],
      ],
    ],
    [
      "ticker codes as labels, blanks sent as 0",
      [
        [0, "7203", "6758"],
        ["7203", 1, 0],
        ["6758", 0.3, 1],
      ],
    ],
    [
      "years as labels",
      [
        [_, 2026, 2027],
        [2026, 1, 0.3],
        [2027, 0.3, 1],
      ],
    ],
    [
      "a title and margins, blanks sent as 0",
      [
        ["Title", 0, 0],
        [0, 0, 0],
        [1, 0.3, 0],
        [0.3, 1, 0],
        [0, 0, 0],
      ],
    ],
  ])("%s", (_name, rows) =>
    expect(correlationOf(rows)).toEqual([
      [1, 0.3],
      [0.3, 1],
    ]),
  );

  test.each([
    [
      "zeros in a covariance triangle",
      [
        [4, 0],
        [0.6, 1],
      ],
      /not symmetric/,
    ],
    [
      "a hole",
      [
        [1, 0.1, 0.1],
        [0.1, 1, _],
        [0.1, 0.1, 1],
      ],
      /row 2, column 3: is blank/,
    ],
    [
      "a blank first variance",
      [
        [_, 0.1, 0.2],
        [0.1, 1, 0.1],
        [0.2, 0.1, 1],
      ],
      /row 1, column 1: is blank/,
    ],
    [
      "a negative variance",
      [
        [-1, 0],
        [0, 1],
      ],
      /variance in row 1/,
    ],
    [
      "covariance with a constant",
      [
        [0, 0.1],
        [0.1, 1],
      ],
      /beyond -1 to 1/,
    ],
    [
      "impossible correlations",
      [
        [1, 0.9, 0.9],
        [0.9, 1, -0.9],
        [0.9, -0.9, 1],
      ],
      /NEARCORR/,
    ],
    [
      "an oblong",
      [
        [1, 0, 0],
        [0, 1, 0],
      ],
      /2 rows and 3 columns/,
    ],
  ])("%s is refused", (_name, rows, message) => expect(() => correlationOf(rows)).toThrow(message));
});

describe("options", () => {
  const read = (rows) => readOptions(argument(rows, "options"), COMMON_OPTIONS);

  test.each([
    [[[" Rel Tol = 0,001 ; SEED=3; "]]],
    [[["reltol=1e-3, seed=3"]]],
    [
      [
        ["Option", "Value"],
        ["reltol", 0.001],
        [_, _],
        [0, 0],
        ["Seed ", "3"],
      ],
    ],
    [[["reltol=0.1%"], ["seed=3"]]],
  ])("%j", (rows) => expect(read(rows)).toEqual({ reltol: 0.001, seed: 3 }));

  test.each([
    ["reltl=1", /Did you mean reltol/],
    ["generator=sobel", /Did you mean sobol/],
    ["constructor=1", /not an option/],
    ["seed=1; seed=2", /twice/],
    ["reltol", /no "="/],
    ["confidence=99", /such as 0.99/],
  ])("%j is refused", (text, message) => expect(() => read([[text]])).toThrow(message));

  test("any text is read or refused by name", () => {
    const pieces = fc.constantFrom(
      ...Object.keys(COMMON_OPTIONS),
      "=",
      ";",
      ",",
      " ",
      "1",
      "0,5",
      "-",
      "e",
      "sobol",
      "__proto__",
      "\n",
    );
    const isHandled = (parts) => {
      try {
        return Object.keys(read([[`${parts.join("")};`]])).every((key) => Object.hasOwn(COMMON_OPTIONS, key));
      } catch (error) {
        return error instanceof InputError && error.message.startsWith("options");
      }
    };
    fc.assert(fc.property(fc.array(pieces), isHandled), { seed: 1, numRuns: 3000 });
  });

  test("one tolerance in the argument replaces both of the workbook's", () => {
    expect(accuracyOf({ abstol: 1 }, { reltol: 2, maxevals: 9 })).toEqual({ absTol: 1, maxEvaluations: 9 });
  });

  test("a workbook's sampling gives way to the argument, and to what the function can use", () => {
    const settings = { generator: "sobol", randomize: "owen", seed: 4 };
    expect(samplingOf({}, settings)).toEqual(settings);
    expect(samplingOf({ generator: "lattice" }, settings)).toEqual({ generator: "lattice", seed: 4 });
    expect(samplingOf({ randomize: "start" }, settings)).toEqual({ randomize: "start", seed: 4 });
    expect(samplingOf({}, settings, { generators: ["lattice"] })).toEqual({ seed: 4 });
    expect(samplingOf({}, { randomize: "none" })).toEqual({});
  });
});
