import { call } from "../../../src/cells";
import { parseCall } from "../../../src/cells/call-text";
import { EXAMPLE_SHEETS } from "../../../src/taskpane/examples";
import { resolveArgument, resolveArguments } from "../../../src/taskpane/input/resolve";
import { expectClose } from "../../support/close";
import { workbookOf } from "../support";

/** Calculates a sheet from the top down, spilling as Excel does. Any error or blocked spill fails the test. */
async function calculate({ name, rows }) {
  const values = rows.map((row) => row.map((cell) => cell?.content ?? null));
  const home = { workbook: workbookOf({ [name]: values }), sheet: name };
  const formulas = rows.flatMap((row, top) =>
    row.flatMap((cell, left) => (cell?.content.formula ? [[cell.content.formula, top, left]] : [])),
  );
  for (const [formula, top, left] of formulas) {
    const own = formula.startsWith("=ORTH.") && parseCall(formula);
    const result = own
      ? await call(own.name, ...(await resolveArguments(own.name, own.args, home)))
      : await resolveArgument(name, formula.slice(1), home);
    values[top][left] = null;
    result.forEach((row, i) =>
      row.forEach((cell, j) => {
        const target = (values[top + i] ??= []);
        expect({ formula, under: target[left + j] ?? null, cell }).toEqual({
          formula,
          under: null,
          cell: typeof cell === "object" ? "no error" : cell,
        });
        target[left + j] = cell;
      }),
    );
  }
  return (label) => values.findLast((row) => row[0] === label).slice(1);
}

const [worstOf, asian, jointDefault, integrals] = EXAMPLE_SHEETS;

test("there are four sheets, with names that Excel allows", () => {
  expect(EXAMPLE_SHEETS.map(({ name }) => /^[\w -]{1,26}$/.test(name))).toEqual([true, true, true, true]);
});

test("the worst-of option's two prices agree", async () => {
  const row = await calculate(worstOf);
  const [simulated, error, , , status] = row("Simulated from the payoff");
  expect(status).toBe("ok");
  expectClose(simulated, row("Closed form")[0], { abs: error });
  expectClose(row(100)[0], row("Closed form")[0], { rel: 1e-4 });
});

test("the Asian option has its reference price, and Greeks", async () => {
  const row = await calculate(asian);
  // The reference price of this weekly Asian call, to the default tolerance of 1e-4 of it.
  expectClose(row("Arithmetic average")[0], 11.9685, { abs: 1.5e-3 });
  expect(row("Geometric average")[0]).toBeLessThan(row("Arithmetic average")[0]);
  expect(row("delta")[0]).toBeGreaterThan(0.5);
});

test("joint default agrees with mvtnorm", async () => {
  const row = await calculate(jointDefault);
  // R 4.2: pmvnorm and pmvt on these inputs, with GenzBretz(maxpts = 5e6, abseps = 0, releps = 1e-6). Its own
  // error reaches 2.4e-4 of the value.
  const expected = { "All default": [9.60985e-5, 7.686e-4], "None defaults": [0.871255, 0.889837] };
  for (const [label, values] of Object.entries(expected))
    values.forEach((value, copula) => expectClose(row(label)[copula], value, { rel: 4e-4 }, label));
});

test("every integral of the tour meets its exact value", async () => {
  const row = await calculate(integrals);
  const kinds = integrals.rows.slice(4).map(([kind]) => kind.content);
  expect(kinds).toHaveLength(8);
  for (const kind of kinds) {
    const [, name, result, exact] = row(kind);
    expectClose(result, exact, { rel: { MCINT: 1e-3, QMCINT: 1e-4, MVNEXPECT: 1e-4 }[name] ?? 1e-8 }, kind);
  }
});
