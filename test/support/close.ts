/** Holds a number to |actual − expected| ≤ max(abs, rel·|expected|). */
export function expectClose(actual, expected, { abs = 0, rel = 0 }, label = "value") {
  const allowed = Math.max(abs, rel * Math.abs(expected));
  if (typeof actual === "number" && (actual === expected || Math.abs(actual - expected) <= allowed)) return;
  throw new Error(
    `${label}: got ${typeof actual === "number" ? actual : JSON.stringify(actual)}, want ${expected} ± ${allowed}`,
  );
}
