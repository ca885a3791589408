// What the sections on stated errors share.

export const COVERAGE_COLUMNS = ["Method", "Problem", "Runs", "Error held"];

/** `run(seed)` gives a value, its stated error and the truth. A run that states no error claims nothing, and is left out. */
export async function coverageRow(method, problem, seeds, run) {
  const runs = [];
  for (let seed = 1; seed <= seeds; seed++) runs.push(await run(seed));
  const claims = runs.flat().filter(({ error }) => typeof error === "number");
  const held = claims.filter(({ value, error, truth }) => Math.abs(value - truth) <= error);
  const share = claims.length > 0 ? `${((100 * held.length) / claims.length).toFixed(1)}%` : "–";
  return [method, problem, claims.length, share];
}
