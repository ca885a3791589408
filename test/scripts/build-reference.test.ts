import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const linesOf = (path) => readFileSync(path, "utf8").split(/\r?\n/);

test("docs/functions.md is current (npm run build:reference rewrites it)", () => {
  const folder = mkdtempSync(join(tmpdir(), "orthant-"));
  try {
    execFileSync(process.execPath, ["scripts/build-reference.mjs", join(folder, "functions.md")]);
    expect(linesOf("docs/functions.md")).toEqual(linesOf(join(folder, "functions.md")));
  } finally {
    rmSync(folder, { recursive: true });
  }
});
