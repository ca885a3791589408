import { ignoresGenerator, tryGenerator } from "../../../src/taskpane/explain/comparison";
import { settingsInForce } from "../../../src/taskpane/explain/settings-in-force";
import { CANCELLED } from "../../../src/workers/call";
import { expectClose } from "../../support/close";
import { neverAborted, plainEngine } from "../support";

const request = {
  name: "QMCINT",
  args: ["EXP(SUM(x))", 0, 1, null, "dim=4; generator=sobol; randomize=owen; reltol=1e-5"],
  settings: { abstol: 1, seed: 9, generator: "halton" },
};
const trial = (problem, generator) => tryGenerator(plainEngine(), problem, generator, 2 ** 17, neverAborted);

test("a trial replaces the formula's generator and keeps its other options", async () => {
  const [lattice, random] = [await trial(request, "lattice"), await trial(request, "random")];
  for (const {
    estimates: [estimate],
    steps,
  } of [lattice, random]) {
    expectClose(estimate.value, Math.expm1(1) ** 4, { abs: estimate.error });
    expect(steps.length).toBeGreaterThan(1);
    expect(steps.every((step, i) => i === 0 || step.evaluations > steps[i - 1].evaluations)).toBe(true);
    expect(steps.at(-1)).toEqual(estimate);
  }
  expect(lattice.estimates[0].error).toBeLessThan(random.estimates[0].error / 10);
  expect(ignoresGenerator([lattice, random])).toBe(false);
});

test("a trial that is cancelled under Activity ends the comparison", async () => {
  const cancelling = { run: (_, caller) => caller.onOutcome(CANCELLED) };
  await expect(tryGenerator(cancelling, request, "sobol", 2 ** 17, neverAborted)).rejects.toThrow(/cancelled/);
});

test("notices a method that uses no points", async () => {
  const exact = { name: "MVNDIST", args: ["-inf", [[0, 0]], 0.5] };
  expect(ignoresGenerator([await trial(exact, "sobol"), await trial(exact, "lattice")])).toBe(true);
});

test("the settings in force say where each came from, and leave out those that the formula beats", () => {
  expect(settingsInForce(request)).toEqual({
    "Relative tolerance": "1e-5 (formula)",
    Generator: "sobol (formula)",
    Randomization: "owen (formula)",
    Seed: "9 (settings)",
    dim: "4 (formula)",
  });
});
