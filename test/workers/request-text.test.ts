import { finish } from "../../src/numerics/computation";
import { requestText } from "../../src/workers/request-text";

const roundTrip = (request) => JSON.parse(finish(requestText(request)));

test("keeps every value, blank and setting", () => {
  const request = {
    name: "MVNDIST",
    args: [[[0.1 + 0.2, 5e-324, null]], 'say "null"', null, true, [[{ code: "#N/A" }]]],
    settings: { seed: 7 },
    output: "full",
  };
  expect(roundTrip(request)).toEqual(request);
});

test("does not let a number that JSON lacks pass for a blank", () => {
  const { args } = roundTrip({ name: "MVNDIST", args: [Infinity, [[-Infinity, NaN]], undefined] });
  expect(args).toEqual(["Infinity", [["-Infinity", "NaN"]], null]);
});

test("pauses within a large range", () => {
  const request = { name: "MVNDIST", args: [Array.from({ length: 10_001 }, (_, row) => [row, row / 3])] };
  expect([...requestText(request)].length).toBeGreaterThanOrEqual(5);
  expect(roundTrip(request)).toEqual(request);
});
