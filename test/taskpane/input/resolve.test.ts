import { resolveArgument } from "../../../src/taskpane/input/resolve";
import { workbookOf } from "../support";

const workbook = workbookOf(
  {
    Model: [
      [2, 3],
      [4, "text"],
      [null, { code: "#DIV/0!" }],
    ],
    "Q1's data": [[7]],
  },
  {
    rate: "=0.05",
    "Model!vol": "=Model!$B$1",
    vol: "=9",
    spots: "=Model!$A$1:$A$2",
    twice: "=2*rate",
    moving: "=Model!A1",
    loop: "=loop",
    dynamic: "=OFFSET(Model!$A$1,0,0)",
  },
);
const resolve = (source) => resolveArgument("x", source, { workbook, sheet: "Model" });

test.each([
  ["A1:B1", [[2, 3]]],
  ["'Q1''s data'!$A$1", [[7]]],
  ["A3:B3", [[null, { code: "#DIV/0!" }]]],
  ["spots", [[2], [4]]],
  ["vol", [[3]]],
  ["'Q1''s data'!vol", [[9]]],
  ["twice", [[0.1]]],
  ["-A1^2", [[4]]],
  ["2^3^2", [[64]]],
  ["2^-1", [[0.5]]],
  ["1 - 2 - 3*A2/(1 + 1)", [[-7]]],
  ["A3 + 50%", [[0.5]]],
  [
    "spots*{1,10}",
    [
      [2, 20],
      [4, 40],
    ],
  ],
  ['"seed=" & A1 + 1 & "; x=" & 0.1*3', [["seed=3; x=0.3"]]],
])("works out %s as Excel does", async (source, cells) => {
  expect(await resolve(source)).toEqual(cells);
});

test.each([
  ["SQRT(A1)", /x: cannot work out "SQRT\(A1\)". It calls SQRT/],
  ["dynamic", /It calls OFFSET/],
  ["Prices[Spot]", /table column or another workbook/],
  ["[Book2]Model!A1", /another workbook/],
  ["'C:\\[b.xlsx]Model'!A1", /another workbook/],
  ["@A1:A2", /cannot read "@"/],
  ["A1:B1 A1:A2", /cannot read "A1:A2"/],
  ["A1:B1:B2", /cannot read ":"/],
  ["A1>1", /cannot read ">"/],
  ["moving", /relative reference/],
  ["loop", /too many other names/],
  ["missing", /no name missing/],
  ["Gone!A1", /doesn't exist/],
  ["B2*2", /arithmetic on "text"/],
  ["1/A3", /gives an error/],
  ["A1:A2*A1:A3", /different sizes/],
  ["1+", /ends too soon/],
  [`${"(".repeat(100)}1${")".repeat(100)}`, /nested too deeply/],
])("says why it cannot work out %s", async (source, message) => {
  await expect(resolve(source)).rejects.toThrow(message);
});

test("without Excel, arithmetic works and a bare word is pointed to quotes", async () => {
  expect(await resolveArgument("x", "1/4")).toEqual([[0.25]]);
  await expect(resolveArgument("x", "-inf")).rejects.toThrow(/put it in quotes/);
});
