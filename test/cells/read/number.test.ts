import fc from "fast-check";
import { lowerLimit, number, parseNumber, upperLimit } from "../../../src/cells/read/number";
import { InputError } from "../../../src/numerics/input-error";

const place = () => "x";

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
