import { approximateFunction } from "../../../src";
import { RandomStream } from "../../../src/numerics/points/random-stream";

/** The largest error, at several points within every step and on an even grid. */
function trueError(line, f) {
  const { knots, at } = line;
  let worst = 0;
  const look = (x) => (worst = Math.max(worst, Math.abs(at(x) - f(x))));
  for (let k = 1; k < knots.length; k++)
    for (const t of [0.02, 0.25, 0.5, 0.75, 0.98]) look(knots[k - 1] + t * (knots[k] - knots[k - 1]));
  for (let i = 0; i < 5000; i++) look(knots[0] + ((knots.at(-1) - knots[0]) * i) / 5000);
  return worst;
}

function expectWithin(f, a, b, options) {
  const line = approximateFunction(f, a, b, options);
  expect(line.status).toBe("ok");
  expect(line.error).toBeLessThanOrEqual(options.absTol);
  expect(trueError(line, f)).toBeLessThanOrEqual(line.error);
  return line;
}

const hump = (x) => (x > 0 && x < 0.19 ? Math.exp(1 - 0.095 ** 2 / (x * (0.19 - x))) : 0);

describe.each(["local", "global"])("Ding's examples, method %s", (method) => {
  test("1: bumps in the cone", () => {
    const random = new RandomStream(1);
    for (let run = 0; run < 8; run++) {
      const width = 10 ** (-1 - 1.7 * random.uniform());
      const centre = 2 * width + (1 - 4 * width) * random.uniform();
      const bump = (x) => {
        const distance = Math.abs(x - centre) / width;
        return distance < 1 ? 1 - distance ** 2 / 2 : Math.max(0, 2 - distance) ** 2 / 2;
      };
      expectWithin(bump, 0, 1, { absTol: 1e-4, method });
    }
  });

  test("2: a smooth hump, which is outside the first cone", () => {
    const { knots } = expectWithin(hump, -1, 1, { absTol: 1e-5, cone: 100, thin: false, method });
    expect(knots.length).toBeLessThan(2 * 12_001);
  });

  test.each([0.4, 1.7, 3.9])("7: a parabola, a wave and a peak at %f", (c) => {
    for (const f of [
      (x) => (x - c) ** 2,
      (x) => c * Math.sin(c * Math.PI * x),
      (x) => 10 * Math.exp(-1000 * (x - c) ** 2),
    ])
      expectWithin(f, 0, c + 1, { absTol: 1e-3, method });
  });
});

test("Ding's Example 4: the lower half of the bat, with its cusps and vertical ends", () => {
  const wing = (x) => -3 * Math.sqrt(1 - (x * x) / 49);
  const body = (x) => x / 2 - ((3 * Math.sqrt(33) - 7) / 112) * x * x - 3 + Math.sqrt(1 - (Math.abs(x - 2) - 1) ** 2);
  expectWithin((x) => (Math.abs(x) > 4 ? wing(x) : body(Math.abs(x))), -7, 7, { absTol: 1e-4 });
});

test("on a peak the local method takes far fewer samples, and the global one spaces its knots evenly", () => {
  const peak = (x) => Math.exp(-1000 * (x - 0.2) ** 2);
  const [local, global] = ["local", "global"].map((method) => expectWithin(peak, 0, 4, { absTol: 1e-5, method }));
  expect(global.evaluations).toBeGreaterThan(3 * local.evaluations);
  const step = global.knots[1];
  expect(global.knots.every((knot, i) => Math.abs(knot - i * step) < 1e-9)).toBe(true);
});

test("kinks and cusps anywhere", () => {
  const random = new RandomStream(2);
  for (let run = 0; run < 30; run++) {
    const [place, power] = [random.uniform(), [1, 0.5, 0.3][run % 3]];
    const { at, error } = expectWithin((x) => Math.abs(x - place) ** power, 0, 1, {
      absTol: 1e-3,
      thin: run % 2 === 0,
      cone: 100,
    });
    expect(at(place)).toBeLessThanOrEqual(error);
  }
});

test("a wave that is 0 at every first sample is noticed", () => {
  const { knots } = approximateFunction(() => 0, 0, 1, { thin: false });
  expectWithin((x) => Math.sin(Math.PI * (knots.length - 1) * x), 0, 1, { absTol: 0.01 });
});

test("the line is not extrapolated", () => {
  expect(() => approximateFunction(Math.sin, 0, 1).at(1.5)).toThrow(/^x: must be from 0 to 1/);
});
