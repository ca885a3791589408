import { exampleSheet, formula, headings, input, note } from "./layout";

const DIGITS = "0.00000000";

/** Each call takes its integrand from column B of its own row, written here as f. */
const TOUR = [
  ["Smooth, in one variable", "EXP(-x^2)", 'CUBINT(f, "-inf", "inf")', Math.sqrt(Math.PI), "√π"],
  ["Over a triangle", "x1*x2", 'CUBINT(f, {0,0}, {1,"x1"})', 1 / 8, "1/8"],
  [
    "Singular at a corner",
    "1/SQRT(x1 + x2)",
    'CUBINT(f, {0,0}, {1,1}, , "singular=2")',
    (8 / 3) * (Math.SQRT2 - 1),
    "8(√2 − 1)/3",
  ],
  [
    "In twenty variables",
    "EXP(AVERAGE(x))",
    'QMCINT(f, 0, 1, , "dim=20")',
    (20 * Math.expm1(1 / 20)) ** 20,
    "(20(e^(1/20) − 1))^20",
  ],
  ["With a jump", "IF(SUMSQ(x) < 1, 8, 0)", 'MCINT(f, 0, 1, , "dim=3")', (4 * Math.PI) / 3, "4π/3, the unit ball"],
  ["By a fixed Gauss rule", "SIN(x)", 'GAUSSINT(f, "legendre", 8, 0, 1)', 1 - Math.cos(1), "1 − cos 1"],
  ["Under a normal law", "MAX(x1, x2)", "MVNEXPECT(f, {1,0.5;0.5,1})", Math.sqrt(0.5 / Math.PI), "√(0.5/π)"],
  ["Under a chi law", "x^4", "CHIEXPECT(f, 5)", 7 / 5, "1 + 2/5"],
] as const;

const FIRST_ROW = 5;

export const INTEGRALS = exampleSheet(
  "Tour of the integrals",
  "Eight integrals, each by the method that suits it, beside its exact value. Edit an integrand to try your own.",
  [140, 150, 80, 80, 80, 70, 130],
  [
    headings("Kind", "Integrand", "Function", "Result", "Exact", "Difference"),
    ...TOUR.map(([kind, integrand, call, exact, closedForm], index) => {
      const row = FIRST_ROW + index;
      return [
        kind,
        input(integrand),
        call.split("(")[0],
        formula(`=ORTH.${call.replace("(f,", `(B${row},`)}`, DIGITS),
        { content: exact, numberFormat: DIGITS },
        formula(`=D${row}-E${row}`, "0.0E+00"),
        note(closedForm),
      ];
    }),
  ],
);
