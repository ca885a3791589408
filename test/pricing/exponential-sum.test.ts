import { ExponentialSum } from "../../src/pricing/exponential-sum";
import { expectClose } from "../support/close";

test("finds every zero of (eᶻ − 1)(eᶻ − 2)(eᶻ − 3)", () => {
  const sum = new ExponentialSum(Float64Array.of(0, 1, 2, 3), 10, 0.3);
  const coefficients = Float64Array.of(-6, 11, -6, 1);
  const zeros = [0, Math.log(2), Math.log(3)];
  for (const [sign, ends] of [
    [1, [...zeros, Infinity]],
    [-1, [-Infinity, ...zeros]],
  ]) {
    const region = sum.positiveRegion(coefficients, sign);
    expect(region).toHaveLength(4);
    ends.forEach((end, i) => expectClose(region[i], end, { abs: 1e-6 }));
  }
});

test("changes of sign need not give zeros", () => {
  const sum = new ExponentialSum(Float64Array.of(-1, 0, 1), 10, 0);
  expect(sum.positiveRegion(Float64Array.of(1, -1.9, 1), 1)).toEqual([-Infinity, Infinity]);
  expect(sum.positiveRegion(Float64Array.of(1, -1.9, 1), -1)).toEqual([]);
});
