import { expectClose } from "../support/close";
import { useHost } from "./host";
import { enterFormula, fact, openPane, openTab, press, see, select } from "./pane-driver";

const host = useHost();

async function explain(page) {
  await openTab(page, "Explain");
  await press(page, "Explain the selected cell");
}

test("explains a cell whose arguments are references, names and expressions", async () => {
  const page = await openPane(host, {
    sheets: { Sheet1: [["EXP(SUM(x))", 2]], "Q1 data": [[null], [0], [0], [0], [0]] },
    names: { size: "=9", "Sheet1!size": "=Sheet1!$B$1" },
    settings: { "orthant.settings": '{"format":1,"settings":{"seed":7}}' },
  });
  const formula = `=ORTH.QMCINT(A1, 'Q1 data'!A:A, size/2, , "reltol=1e-" & 6)`;
  await enterFormula(page, "D4", formula, ["QMCINT", "EXP(SUM(x))", [[0], [0], [0], [0]], 1, null, "reltol=1e-6"]);
  await explain(page);
  await page.getByRole("img", { name: /Log-log plot/ }).waitFor();
  expectClose(Number(await page.locator(".value").innerText()), Math.expm1(1) ** 4, { rel: 1e-6 });
  const [[, error, evaluations, method]] = await page.evaluate(() =>
    window.excel.call("QMCINT", "EXP(SUM(x))", [[0, 0, 0, 0]], 1, null, "reltol=1e-6; output=full"),
  );
  expectClose(Number((await fact(page, "Error")).slice(2)), error, { rel: 0.05 });
  expect(await fact(page, "Evaluations")).toBe(evaluations.toLocaleString("en-US"));
  expect(await fact(page, "Method")).toBe(method);
  expect(await fact(page, "Time")).toMatch(/\d\sm?s$/);
  expect(await fact(page, "Relative tolerance")).toBe("1e-6 (formula)");
  expect(await fact(page, "Seed")).toBe("7 (settings)");

  await press(page, "Compare the main five");
  await page.getByRole("cell", { name: "Pseudo-random" }).waitFor();
  const errorOf = async (name) =>
    parseFloat(await page.getByRole("row", { name }).getByRole("cell").nth(2).innerText());
  expect(await errorOf(/^Sobol'/)).toBeLessThan((await errorOf(/^Pseudo-random/)) / 10);
  expect(page.problems).toEqual([]);
});

test("gives an error cell's full message and remedy", async () => {
  const page = await openPane(host, {
    sheets: {
      Sheet1: [
        [1, 2],
        [2, 1],
      ],
    },
  });
  await enterFormula(page, "D1", '=ORTH.MVNDIST("-inf", 0, A1:B2)', [
    "MVNDIST",
    "-inf",
    0,
    [
      [1, 2],
      [2, 1],
    ],
  ]);
  const { message } = await page.evaluate(() =>
    window.excel.call("MVNDIST", "-inf", 0, [
      [1, 2],
      [2, 1],
    ]),
  );
  await explain(page);
  await see(page, message);

  const args = ["EXP(SUM(x))", 0, 1, null, "dim=9; reltol=1e-12; maxevals=50000"];
  await enterFormula(page, "D2", `=ORTH.QMCINT("${args[0]}", 0, 1, , "${args[4]}")`, ["QMCINT", ...args]);
  await explain(page);
  await see(page, /Tolerance not met: .* Raise maxevals/);
  await page.getByRole("img", { name: /Log-log plot/ }).waitFor();

  await press(page, "All 16");
  await press(page, "Stop");
  await page.getByRole("button", { name: "Stop" }).waitFor({ state: "detached" });
  expect(await page.getByRole("cell", { name: "Pseudo-random" }).count()).toBe(0);
});

test("from within a spilled result, explains its formula, which may itself use a spilled range", async () => {
  const page = await openPane(host, { sheets: { Sheet1: [[0], [0.5]] } });
  await enterFormula(page, "C1", "=ORTH.BVN(0, 0, A1#)", ["BVN", 0, 0, [[0], [0.5]]]);
  await page.evaluate(() => {
    window.book.sheets.Sheet1.A1.spill = "A1:A2";
    window.book.sheets.Sheet1.C1.spill = "C1:C2";
  });
  await select(page, "C2");
  await explain(page);
  await see(page, "Sheet1!C1");
  await page.getByRole("cell", { name: "0.3333333" }).waitFor();
});

test("says plainly what it cannot explain", async () => {
  const page = await openPane(host, { sheets: { Sheet1: [[0.5]] } });
  await explain(page);
  await see(page, "A1 holds no ORTH formula.");
  await enterFormula(page, "B1", "=ORTH.BVN(0, 0, MAX(A1, 0))", ["BVN", 0, 0, 0.5]);
  await explain(page);
  await see(page, /rho: cannot work out "MAX\(A1, 0\)"/);
  await enterFormula(page, "B2", "=ORTH.BVN(0, 0, Gone!A1)", ["BVN", 0, 0, 0.5]);
  await explain(page);
  await see(page, /cannot work out "Gone!A1"/);
  // As under manual calculation: A1 has changed since the cell was worked out.
  await enterFormula(page, "B3", "=ORTH.BVN(0, 0, A1)", ["BVN", 0, 0, 0]);
  await explain(page);
  await see(page, /The cell shows 0.25, but its inputs and the settings now give 0.33/);
  expect(await page.locator(".value").count()).toBe(0);
});

test("in a larger formula, explains the call that the user picks", async () => {
  const page = await openPane(host);
  await enterFormula(page, "A1", "=ORTH.BVN(0, 0, 0.5) - ORTH.BVN(0, 0, 0)", ["BVN", 0, 0, -0.9]);
  await explain(page);
  await see(page, "This is about the call of BVN alone.");
  await see(page, "0.333333333333333");
  await page.getByRole("combobox", { name: "Call" }).selectOption({ index: 1 });
  await see(page, /^0\.25$/);
});
