import { Pacer, finish } from "../../../src/numerics/computation";
import { optimalEstimate } from "../../../src/numerics/integrate/guaranteed";
import { Spectrum } from "../../../src/numerics/integrate/guaranteed/spectrum";
import { transform } from "../../../src/numerics/integrate/guaranteed/transform";
import { expectClose } from "../../support/close";

const bitsOf = (index, size) => index.toString(2).padStart(Math.log2(size), "0");
const reversed = (index, size) => parseInt([...bitsOf(index, size)].reverse().join(""), 2);
const WAVES = {
  Walsh: (k, i, size) => (-1) ** bitsOf(k & i, size).replaceAll("0", "").length,
  Fourier: (k, i, size) => Math.SQRT2 * Math.cos((2 * Math.PI * k * reversed(i, size)) / size - Math.PI / 4),
};

describe.each(Object.entries(WAVES))("%s", (basis, wave) => {
  test.each([16, 16384])("the fast transform of %d values equals the sums that define it", (size) => {
    const values = Array.from({ length: size }, (_, i) => Math.sin(i * i));
    const data = Float32Array.from(values);
    finish(transform(basis, data, new Pacer()));
    for (const k of [0, 1, 3, size / 4, size / 2, size / 2 + 5, size - 1])
      expectClose(data[k], values.reduce((sum, value, i) => sum + value * wave(k, i, size), 0) / size, { abs: 2e-7 });
  });
});

test("of two coefficients that a smaller sample confuses, the larger takes the lower wavenumber, at any scale", () => {
  for (const scale of [1, 1e-200, 1e200]) {
    const parts = [
      [5 + 512, 3],
      [5 + 32, 1],
      [7, 0.25],
    ];
    const values = Float64Array.from(
      { length: 1024 },
      (_, i) => scale * parts.reduce((sum, [k, size]) => sum + size * WAVES.Walsh(k, i, 1024), 0),
    );
    const spectrum = new Spectrum("Walsh", 1024);
    spectrum.grow(1024);
    spectrum.store(values, 1024, 0, 4.25 * scale);
    finish(spectrum.absorb());
    expectClose(spectrum.bandSums[3], 3.25 * scale, { rel: 1e-5 });
    expectClose(spectrum.bandSums[6], scale, { rel: 1e-5 });
  }
});

test("the optimal estimate is the middle for an absolute tolerance and (μ² − err²)/μ for a relative one", () => {
  expect(optimalEstimate([2, 4], { absTol: 1, relTol: 0 })).toEqual({ value: 3, error: 1, status: "ok" });
  expectClose(optimalEstimate([2, 4], { absTol: 0, relTol: 0.1 }).value, 8 / 3, { rel: 1e-15 });
  expect(optimalEstimate([2, 4], { absTol: 0, relTol: 0.1 }).status).toBe("budget");
});
