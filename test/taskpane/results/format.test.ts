import { valueText } from "../../../src/taskpane/results/format";

test.each([
  [0.123456789, 2e-5, "0.123457"],
  [1234.56789, 3, "1234.6"],
  [3.2694360169e-43, 1e-47, "3.26944e-43"],
  [1 / 3, 0, "0.333333333333333"],
  [0.123, 50, "0.12"],
  [0, 1e-6, "0"],
])("%p ± %p is shown as %s", (value, error, text) => {
  expect(valueText(value, error)).toBe(text);
});
