import { FUNCTIONS } from "../../../src/cells/registry";
import { checkNoVariableAsCell, entryText, readEntry } from "../../../src/taskpane/input/entry";

test.each([
  ["", ""],
  [" 25% ", "0.25"],
  ["-inf", '"-inf"'],
  ["x1", '"x1"'],
  ["MAX(x1, 2)", '"MAX(x1, 2)"'],
  ["reltol=1e-6; seed=7", '"reltol=1e-6; seed=7"'],
  ['a") & HYPERLINK("b', '"a"") & HYPERLINK(""b"'],
  ['"=x^2"', '"=x^2"'],
  ["{1,2;3,4}", "{1,2;3,4}"],
  ["1, 4, 2", "{1,4,2}"],
  ["K\t100\n=B1\t", '{"K",100;"=B1",""}'],
  ["='Q1 data'!B2:D4", "'Q1 data'!B2:D4"],
  ["=SUM(A1,A2)/12", "SUM(A1,A2)/12"],
])("the entry %j goes into the formula as %s", (typed, source) => {
  expect(readEntry("x", typed).source).toBe(source);
});

test("an expression cannot reach outside its own argument", () => {
  expect(() => readEntry("x", "=A1, A2")).toThrow(/one range or expression/);
  expect(() => readEntry("x", "=1)+(2")).toThrow(/after the call/);
});

test("0,5 alone is a number only for those who write decimals so", () => {
  expect(readEntry("x", "0,5", true).value).toBe(0.5);
  expect(() => readEntry("x", "0,5")).toThrow(/could be part of a number/);
});

test("1.250 alone is in doubt only for those who group thousands so", () => {
  expect(readEntry("x", "1.250").value).toBe(1.25);
  expect(() => readEntry("x", "1.250", true)).toThrow("Write 1250 or 1.2500.");
  expect(readEntry("x", "1.2500", true).value).toBe(1.25);
});

test("a variable after = is not taken for a cell", () => {
  const check = (typed) => () => checkNoVariableAsCell("f", readEntry("f", typed));
  for (const typed of ["=x1^2", "=MAX(S1-100, 0)"]) expect(check(typed)).toThrow(/leave out the =/);
  for (const typed of ["x1^2", "=$X1", "=Sheet1!X1", "=X1:X3", '="x1^"&B2']) expect(check(typed)).not.toThrow();
});

test.each([false, true])("every function's example survives the form, with decimal commas %s", (usesComma) => {
  for (const { example } of FUNCTIONS)
    expect(example.args.map((value) => readEntry("x", entryText(value), usesComma).value)).toEqual(example.args);
});
