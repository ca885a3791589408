import { FUNCTIONS } from "../../src/cells/registry";
import { SAMPLE_CALLS } from "../../src/taskpane/calculate/sample-calls";
import { expectClose } from "../support/close";
import { useHost } from "./host";
import { fact, field, openFunction, openPane, openTab, press, see, select } from "./pane-driver";

const host = useHost();
const CORRELATIONS = [
  [null, "A", "B"],
  ["A", 1, 0.5],
  ["B", 0.5, 1],
];

const shownValue = async (page) => Number(await page.locator(".value").filter({ visible: true }).innerText());
const cellAt = (page, address) => page.evaluate((at) => window.book.sheets.Sheet1[at], address);

describe("without Excel", () => {
  test("the page opens on a formula box, and shows value and error as a call is typed", async () => {
    const page = await host.openPage();
    // From mpmath's quadrature over the common factor.
    expectClose(await shownValue(page), 0.831858624150203, { abs: 1e-11 });
    expect(await fact(page, "Error")).toMatch(/^± \d/);
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.type("bvn(0, 0, 1/2)");
    await see(page, "0.333333333333333");
    await see(page, /absolute error is under 1e-15/);
    await field(page, "Formula").fill("BVN(0, 0, 2)");
    await see(page, /rho: must be a correlation/);
    await field(page, "Formula").fill("BVN(0, 0");
    await see(page, /missing a closing \)/);
    await field(page, "Formula").fill('QMCINT("EXP(SUM(x))", 0, 1, , "dim=9; reltol=1e-12; maxevals=50000")');
    await see(page, /Tolerance not met: .* Raise maxevals/);
    await press(page, "Explain");
    await page.getByRole("img", { name: /Log-log plot/ }).waitFor();
    expect(page.problems).toEqual([]);
  });

  test("every call offered to try has an answer", async () => {
    const page = await host.openPage();
    for (const { title } of SAMPLE_CALLS) {
      await press(page, new RegExp(`^${title}`));
      await page.locator(".result").locator(".value, table").waitFor();
      expect(await page.getByRole("alert").count()).toBe(0);
    }
  });

  test("the form takes a pasted table, and refuses one that could be read two ways", async () => {
    const page = await host.openPage();
    await openTab(page, "Functions");
    await openFunction(page, "MVNDIST");
    await field(page, "lower").fill("-inf");
    await field(page, "upper").fill("0");
    await field(page, "cov").fill("Korrelationen\n;<b>A</b>;B\n<b>A</b>;1;0,5\nB;0,5;1");
    expectClose(await shownValue(page), 1 / 3, { abs: 1e-14 });
    expect(await page.getByRole("cell", { name: "<b>A</b>" }).count()).toBe(2);
    await field(page, "cov").fill("1,0\n0,1");
    await see(page, /a comma could be part of a number/);
    await see(page, "For a preview, complete cov.");
  });
});

describe("in Excel", () => {
  test("the list has every function, and is searched by name or by meaning", async () => {
    const page = await openPane(host);
    const listed = () => page.locator(".list strong").allInnerTexts();
    expect((await listed()).sort()).toEqual(FUNCTIONS.map(({ name }) => name).sort());
    await page.getByRole("searchbox").fill("=orth.bvn(");
    expect((await listed())[0]).toBe("BVN");
    await page.getByRole("searchbox").fill("implied volatility");
    expect((await listed())[0]).toBe("BSMIV");
    await page.getByRole("searchbox").fill("zzz");
    await see(page, "No function matches");
  });

  test("the form takes ranges from the selection, previews, and inserts where the user began", async () => {
    const page = await openPane(host, { sheets: { "Q1 data": CORRELATIONS }, selection: "E2" });
    await openFunction(page, "MVNDIST");
    await field(page, "lower").fill("-inf");
    await field(page, "upper").fill("0");
    await select(page, "A1:C3", "Q1 data");
    await press(page, "Use the selected cells for cov");
    expectClose(await shownValue(page), 1 / 3, { abs: 1e-14 });
    await page.evaluate(() => {
      window.book.sheets["Q1 data"].C2.value = window.book.sheets["Q1 data"].B3.value = 0;
      window.dispatchEvent(new Event("focus"));
    });
    await see(page, /^0\.25$/);
    await press(page, "Insert formula");
    await see(page, "Inserted in E2 of Sheet1.");
    expect((await cellAt(page, "E2")).formula).toBe(`=ORTH.MVNDIST("-inf", 0, 'Q1 data'!A1:C3)`);
    expect(page.problems).toEqual([]);
  });

  test("an integrand typed with = is not read as a formula on the cell X1", async () => {
    const page = await openPane(host);
    await openFunction(page, "CUBINT");
    for (const [name, text] of Object.entries({ f: "=x1^2", lower: "0", upper: "1" }))
      await field(page, name).fill(text);
    await see(page, "x1 is the cell X1");
    expect(await page.getByRole("button", { name: "Insert formula" }).isDisabled()).toBe(true);
    await field(page, "f").fill("x1^2");
    expectClose(await shownValue(page), 1 / 3, { rel: 1e-8 });
  });

  test("a cell that holds anything is replaced only when the user says so", async () => {
    const page = await openPane(host, { sheets: { Sheet1: [[0]] } });
    await openFunction(page, "BVN");
    await press(page, "Use this example");
    await press(page, "Insert formula");
    await see(page, "A1 of Sheet1 is not empty.");
    expect(await cellAt(page, "A1")).toEqual({ value: 0 });
    await press(page, "Replace A1");
    await see(page, "Inserted in A1");
    expect((await cellAt(page, "A1")).formula).toMatch(/^=ORTH\.BVN\(/);
  });

  test("a function is found and its formula inserted by keyboard alone", async () => {
    const page = await openPane(host, { selection: "B2" });
    const tabTo = async (locator) => {
      for (let presses = 0; !(await locator.evaluate((element) => element === document.activeElement)); presses++) {
        expect(presses).toBeLessThan(8);
        await page.keyboard.press("Tab");
      }
    };
    await tabTo(page.getByRole("searchbox"));
    await page.keyboard.type("bvn");
    await tabTo(page.getByRole("button", { name: /^BVN / }));
    await page.keyboard.press("Enter");
    for (const [name, text] of Object.entries({ x: "0", y: "0", rho: "50%" })) {
      await tabTo(field(page, name));
      await page.keyboard.type(text);
    }
    await tabTo(page.getByRole("button", { name: "Insert formula" }));
    await page.keyboard.press("Enter");
    await see(page, "Inserted in B2");
    expect((await cellAt(page, "B2")).formula).toBe("=ORTH.BVN(0, 0, 0.5)");
    await page.getByRole("tab", { name: "Functions" }).focus();
    for (const key of ["ArrowRight", "Home", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
    await see(page, "Relative tolerance");
  });

  test("an example goes on a new sheet every time, with its text as text", async () => {
    const page = await openPane(host, { sheets: { "TOUR of the integrals": [["mine"]] } });
    await openTab(page, "Examples");
    for (const name of ["Worst-of option", "Asian option", "Joint default", "Tour of the integrals"]) {
      await press(page, `Add sheet: ${name}`);
      await see(page, `Added the sheet "${name}`);
    }
    const { sheets, sheet } = await page.evaluate(() => window.book);
    expect(sheet).toBe("Tour of the integrals (2)");
    expect(sheets["TOUR of the integrals"]).toEqual({ A1: { value: "mine" } });
    expect(sheets[sheet].B5).toEqual({ value: "EXP(-x^2)", Color: "#0000FF" });
    expect(sheets[sheet].D5.formula).toBe('=ORTH.CUBINT(B5, "-inf", "inf")');
    expect(page.problems).toEqual([]);
  });
});
