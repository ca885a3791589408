// Builds the package's two entry points and their types. Usage: node scripts/build-library.mjs
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

for (const folder of ["dist/lib", "dist/types"]) rmSync(folder, { recursive: true, force: true });

// CommonJS alone serves both `require` and `import`, so a program never holds two copies.
await build({
  entryPoints: { index: "src/index.ts", cells: "src/cells/index.ts" },
  outdir: "dist/lib",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "cjs",
  target: "node20",
});

const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [compiler, "-p", "tsconfig.types.json"], { stdio: "inherit" });
