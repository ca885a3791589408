import { number } from "../../../src/cells/read/number";
import { impliedLength, readScalar, readVector } from "../../../src/cells/read/vector";

const argument = (rows, name = "x") => ({ name, rows, given: true });
const _ = null;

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
