import fc from "fast-check";
import { InputError } from "../../../src/numerics/input-error";
import { readPastedTable } from "../../../src/taskpane/input/pasted-table";
import { expectClose } from "../../support/close";
import { cell } from "../../support/cells";

const read = (text) => readPastedTable("cov", text);

test.each([
  ["tabs", "1\t-0.25\n-0.25\t1"],
  ["commas", "1,-0.25\n-0.25,1"],
  ["commas and spaces", "1, -0.25\n-0.25, 1"],
  ["semicolons and decimal commas", "1;-0,25\n-0,25;1"],
  ["a fixed three decimals, with commas", "1,000\t-0,250\n-0,250\t1,000"],
  ["a fixed three decimals, with points", "1.000\t-0.250\n-0.250\t1.000"],
  ["quoted decimal commas", '"1,0","-0,25"\n"-0,25","1,0"'],
  ["percentages and a true minus", "100%\t−25 %\n−25 %\t100%"],
  ["a byte-order mark and Windows line ends", "\ufeff1\t-0.25\r\n-0.25\t1\r\n"],
  ["Excel's sep= line and empty lines", "sep=;\n\n1;-0,25\n\n-0,25;1\n\n"],
])("reads %s", (_, text) => {
  expect(JSON.stringify(read(text))).toBe("[[1,-0.25],[-0.25,1]]");
});

test.each([
  ["1,234.5\t2,000", [1234.5, 2000]],
  ["1.234,5;2.000", [1234.5, 2000]],
  ["1\u202f234,5\t2’000", [1234.5, 2000]],
  ["1.645, 2.326", [1.645, 2.326]],
  ["-inf, 0, none", ["-inf", 0, "none"]],
  ["0,05;0,3", [0.05, 0.3]],
  ["Q-1,1e+5,3,0.5%,2.5%", ["Q-1", 1e5, 3, 0.005, 0.025]],
  ["Asset 1,100%,35%", ["Asset 1", 1, 0.35]],
  ["x1^2,0.25", ["x1^2", 0.25]],
  ["MAX(x1, x2), 0.5", ["MAX(x1, x2)", 0.5]],
])("reads the row %s", (text, row) => {
  expect(read(text)).toEqual([row]);
});

test("a missing value stays a blank, in a triangle and in a column", () => {
  expect(read("1\n0.5, 1")).toEqual([
    [1, ""],
    [0.5, 1],
  ]);
  expect(read("1\n\n3")).toEqual([[1], [""], [3]]);
});

test.each([
  "Correlations; daily, to June\n,Bank,Energy\nBank,1,0.5\nEnergy,0.5,1",
  "Korrelationen, täglich\n;Bank;Energie\nBank;1;0,5\nEnergie;0,5;1",
  '\tR&amp;D\t"Oil,\ngas"\nR&amp;D\t1\n"Oil,\ngas"\t0.5\t1',
])("a function takes a table with a title and labels: %j", async (text) => {
  // The orthant probability is 1/4 + asin(ρ)/2π.
  expectClose(await cell("MVNDIST", "-inf", 0, read(text)), 1 / 3, { abs: 1e-14 });
});

test.each([
  ["0,5\n0,3", /line 1: in "0,5" a comma could be part of a number or separate two/],
  ["Spot\n1,234.5\n99", /line 2: in "1,234.5"/],
  ["100,105,110", /could be part of a number/],
  ["0,5, 0,3", /could be part of a number/],
  ...["0,05,0,03", "1,000,2,500", "1,5%,2,5%", "1,5%, 2,5%", "0,5*x1", "x1^0,5", "S-99,5", "K=100\nr=0,5"].map(
    (text) => [text, /could be part of a number/],
  ),
  ["1,0;0,1", /or a matrix as \{1,2;3,4\}/],
  ["1,250\t100", /row 1, column 1: "1,250" could be 1250 or 1.25/],
  ["100\t1.250", /row 1, column 2: "1.250" could be 1.25 or 1250/],
  ["0.5;0,25", /"0.5" and "0,25" have different decimal marks/],
  ["1 0.5\n0.5 1", /"1 0.5" is not one number/],
  ["1,0.5;0.5,1", /"1,0.5" is not one number/],
  [";;\n;;", /no values/],
])("refuses %j with the cause", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("where the decimal mark is a comma, a column of 1.250 is in doubt", () => {
  expect(read("1.250\n2.500")).toEqual([[1.25], [2.5]]);
  expect(() => readPastedTable("spots", "1.250\n2.500", true)).toThrow(/could be 1.25 or 1250/);
});

test("where the decimal mark is a comma, 0,2;0,3 is a row", () => {
  expect(readPastedTable("vols", "0,2;0,3", true)).toEqual([[0.2, 0.3]]);
});

test("numbers in any convention are read right or refused, never misread", () => {
  const value = fc
    .tuple(fc.integer({ min: -3e6, max: 3e6 }), fc.constantFrom(1, 10, 1000))
    .map(([n, scale]) => n / scale);
  const table = fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 3 });
  const formats = ["en-US", "de-DE", "fr-FR", "de-CH"].flatMap((locale) =>
    [true, false].map((useGrouping) => new Intl.NumberFormat(locale, { useGrouping })),
  );
  let accepted = 0;
  const property = fc.property(
    table,
    fc.constantFrom(...formats),
    fc.constantFrom("\t", ";"),
    (rows, { format }, separator) => {
      const text = rows.map((row) => row.map(format).join(separator)).join("\n");
      try {
        expect(read(text)).toEqual(rows);
        accepted++;
      } catch (thrown) {
        if (!(thrown instanceof InputError)) throw thrown;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(accepted).toBeGreaterThan(900);
});
