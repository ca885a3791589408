import fc from "fast-check";
import { COMMON_OPTIONS, accuracyOf, samplingOf } from "../../../src/cells/common-options";
import { readOptions } from "../../../src/cells/read/options";
import { InputError } from "../../../src/numerics/input-error";

const argument = (rows, name = "x") => ({ name, rows, given: true });
const _ = null;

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
