import { callsIn, recallCell } from "../../../src/taskpane/explain/cell-call";
import { neverAborted, plainEngine, workbookOf } from "../support";

const workbook = workbookOf({ Model: [[0, 0.5, 2]] }, { rho: "=Model!$B$1" });

async function recall(formula, value) {
  const cell = { sheet: "Model", address: "E1", formula, value };
  return recallCell(cell, callsIn(cell)[0], { engine: plainEngine(), workbook, settings: { seed: 3 } }, neverAborted);
}

test("recovers the cell's own problem", async () => {
  const { request } = await recall("=+ORTH.BVN(A1, 0, rho)", 1 / 3);
  expect(request).toEqual({ name: "BVN", args: [[[0]], 0, [[0.5]]], settings: { seed: 3 } });
});

test("an error cell gives its message", async () => {
  const { rows } = await recall("=ORTH.BVN(0, 0, C1)", { code: "#VALUE!" });
  expect(rows[0][0].message).toMatch(/^rho: must be/);
});

test("a call inside a larger formula is not held to the cell's value", async () => {
  expect((await recall("=300*ORTH.BVN(0, 0, rho)", 100)).rows[0][0]).toBeCloseTo(1 / 3, 14);
});

test.each([
  ["=ORTH.BVN(0, 0, rho)", 0.25, /shows 0.25, but .* now give 0.33.* Recalculate/],
  ["=ORTH.BVN(0, 0, C1)", 0.25, /shows 0.25, but .* now give #VALUE!/],
  ["=ORTH.BVN(0, 0, rho)", { code: "#SPILL!" }, /more cells than are free/],
  ["=LET(rho, 0, ORTH.BVN(0, 0, rho))", 0.25, /rho may be set by LET/],
  ["=MAP(A1, _xlfn.LAMBDA(rho, ORTH.BVN(0, 0, rho)))", 0.25, /rho may be set by LET or LAMBDA/],
  ["=ORTH.BVN(0, 0, MIN(B1, 1))", 1 / 3, /rho: cannot work out .* cells of its own/],
  ["=SUM(A1:B1)", 0.5, /E1 holds no ORTH formula/],
])("does not explain %s showing %j", async (formula, value, message) => {
  await expect(recall(formula, value)).rejects.toThrow(message);
});
