// What the benchmark's sections share: timing, running a peer, and rounding.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The least milliseconds that `work` takes in `repeats` runs, after one to warm up. */
export async function bestTime(work, repeats = 5) {
  let best = Infinity;
  for (let run = 0; run <= repeats; run++) {
    const start = performance.now();
    await work(run);
    if (run > 0) best = Math.min(best, performance.now() - start);
  }
  return best;
}

/** Runs a script from peers/ on one thread. It reads JSON from its standard input and prints JSON. */
export function runPeer(command, script, input = {}) {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  // Pinning OpenBLAS to an older processor would slow the peer unfairly.
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  const path = fileURLToPath(new URL(`peers/${script}`, import.meta.url));
  return JSON.parse(
    execFileSync(command, [path], { env, input: JSON.stringify(input), encoding: "utf8", maxBuffer: 2 ** 28 }),
  );
}

/** The first Python that has a module: the one on the path, or the system's, where Debian's packages go. */
export function pythonWith(module) {
  const found = ["python3", "/usr/bin/python3"].find(
    (python) => spawnSync(python, ["-c", `import ${module}`]).status === 0,
  );
  if (!found) throw new Error(`The benchmark needs Python with ${module}.`);
  return found;
}

export function significant(value, digits = 2) {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3
    ? rounded.toExponential()
    : rounded.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
