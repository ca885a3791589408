// Works the task pane as a user does. The tests and the screenshots share it.
const path = require("node:path");

/** The pane in Excel, beside a workbook whose sheets are given as rows from A1. */
async function openPane(host, { sheets = {}, names = {}, selection = "A1", ...options } = {}) {
  const page = await host.openExcel({ scripts: [{ path: path.join(__dirname, "pane-workbook.js") }], ...options });
  const cellsOf = (rows) =>
    Object.fromEntries(
      rows.flatMap((row, i) =>
        row.flatMap((value, j) => (value === null ? [] : [[String.fromCharCode(65 + j) + (i + 1), { value }]])),
      ),
    );
  const filled = Object.fromEntries(Object.entries(sheets).map(([name, rows]) => [name, cellsOf(rows)]));
  await page.evaluate((content) => Object.assign(window.book, content), {
    sheets: { Sheet1: {}, ...filled },
    names,
    selection,
  });
  await page.getByRole("tablist").waitFor();
  return page;
}

const select = (page, selection, sheet = "Sheet1") =>
  page.evaluate((at) => Object.assign(window.book, at), { sheet, selection });

/** Puts a formula in a cell of Sheet1 and selects it. It shows what office.js answers for `call`, the same call by value. */
async function enterFormula(page, address, formula, call) {
  await page.evaluate(
    async ([address, formula, call]) => {
      const result = await window.excel.call(...call);
      window.book.sheets.Sheet1[address] = { formula, value: result.error ?? result[0][0] };
    },
    [address, formula, call],
  );
  await select(page, address);
}

/** Fills B1, B2… with integrals that go on until they are cancelled. */
function startEndlessCells(page, count) {
  return page.evaluate((count) => {
    const options = "dim=30; generator=random; reltol=1e-9; maxevals=1e11";
    for (let row = 1; row <= count; row++)
      window.excel.enter(`Sheet1!B${row}`, "QMCINT", `SIN(${row}+SUM(x))`, 0, 1, null, options);
  }, count);
}

const openTab = (page, name) => page.getByRole("tab", { name }).click();
const press = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" }).click();
const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const choose = (page, name, label) => page.getByRole("combobox", { name }).selectOption({ label });

/** Waits for text to be in view. */
const see = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

/** What stands beside a term in a list of facts. */
const fact = (page, term) => page.locator(`dt:text-is("${term}") + dd`).filter({ visible: true }).first().innerText();

const openFunction = (page, name) => press(page, new RegExp(`^${name} `));

module.exports = {
  choose,
  enterFormula,
  fact,
  field,
  openFunction,
  openPane,
  openTab,
  press,
  see,
  select,
  startEndlessCells,
};
