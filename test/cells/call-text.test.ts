import fc from "fast-check";
import { findCalls, parseCall, parseLiteral, printCall, printLiteral } from "../../src/cells/call-text";
import { splitSheet, tokenize } from "../../src/cells/call-text-tokens";
import { InputError } from "../../src/numerics/input-error";

test("reads a call with or without the = and the namespace", () => {
  for (const text of ["bvn(0.3, 1, 0.5)", " =ORTH.BVN (0.3,1,0.5) ", "=_xldudf_ORTH_BVN(0.3,1,0.5)"])
    expect(parseCall(text)).toMatchObject({ name: "BVN", args: ["0.3", "1", "0.5"] });
});

test("commas inside text, arrays, brackets and sheet names do not split arguments", () => {
  const args = ['"MAX(x, ""a"")"', "{1,2;3,4}", "", "'P, (L)'!$A$1:B2", "SUM(A1,B1)*2", "T[[a,b]:[c]]"];
  expect(parseCall(`F(${args.join(",")})`).args).toEqual(args);
});

test("reads literals, and nothing else", () => {
  const sources = ["", "-1.5e-3", ".5", '"a""b"', "true", '{1,-2;"x",FALSE}'];
  expect(sources.map(parseLiteral)).toEqual([
    null,
    -0.0015,
    0.5,
    'a"b',
    true,
    [
      [1, -2],
      ["x", false],
    ],
  ]);
  for (const source of ["A1", "rate", "1/2", "1 2", "{1}*{2}", '"a"&"b"', "1:3"])
    expect(parseLiteral(source)).toBeUndefined();
});

test.each([
  ["BVN(0,3; 1; 0,5)", /commas separate arguments/],
  ["BVN(1, 2", /missing a closing \)/],
  ["BVN({1, 2)", /does not match/],
  ['BVN("a, 2)', /no closing quote/],
  ["BVN(1) + 1", /"\+ 1" after the call/],
  ["1 + 1", /is not a call/],
  ["", /is not a call/],
  ["F({1,2;3})", /one length/],
  ["F({1,inf})", /not "inf"/],
  ["F({1,,2})", /not a blank/],
])("refuses %s", (text, message) => {
  expect(() => parseCall(text).args.map(parseLiteral)).toThrow(message);
});

test("finds our calls inside a larger formula, but not inside text", () => {
  const calls = findCalls('=IF(A1="ORTH.BVT(", 100*ORTH.BVN(ORTH.TVN(1),2,3), NORTH.BVN(1))');
  expect(calls.map(({ text }) => text)).toEqual(["ORTH.BVN(ORTH.TVN(1),2,3)", "ORTH.TVN(1)"]);
});

test("tells references from names", () => {
  const kinds = (sources) =>
    sources.map((source) =>
      tokenize(source)
        .map(({ kind }) => kind)
        .join(),
    );
  expect(new Set(kinds(["A1", "$B$2:c9", "A:A", "2:3", "Q1!D4#", "'It''s'!A1", "Données!A1"]))).toEqual(
    new Set(["reference"]),
  );
  expect(new Set(kinds(["rate", "A1x", "vol_1", "Q1!rate", "Q1.total"]))).toEqual(new Set(["name"]));
  expect(splitSheet("'It''s!'!A1")).toEqual({ sheet: "It's!", rest: "A1" });
});

test("prints a call as Excel takes it", () => {
  const args = ["-inf", [[1, 4, 2]], 1e99, null, 'say "x"', null].map(printLiteral);
  expect(printCall("MVNDIST", args)).toBe('=ORTH.MVNDIST("-inf", {1,4,2}, 1E99, , "say ""x""")');
  expect(printLiteral("x".repeat(300))).toMatch(/^"x{127}"&"x{127}"&"x{46}"$/);
});

test("whatever is printed reads back the same", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  const scalar = fc.oneof(number, fc.boolean(), fc.string());
  const literal = fc.oneof(scalar, fc.array(fc.tuple(scalar, scalar), { minLength: 1 }));
  const property = fc.property(fc.array(literal, { minLength: 1 }), (values) => {
    expect(parseCall(printCall("F", values.map(printLiteral))).args.map(parseLiteral)).toEqual(values);
  });
  fc.assert(property, { seed: 1 });
});

test("any text is read or refused as bad input", () => {
  const unit = fc.constantFrom(..."\"'(){}[],;!:$#A1.e- ");
  const property = fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
    try {
      parseCall(`F(${text})`).args.map(parseLiteral);
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
