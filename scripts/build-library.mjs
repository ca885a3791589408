// Builds the package's two entry points and their types. Usage: node scripts/build-library.mjs
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const ENTRY_POINTS = { index: "./src/index", cells: "./src/cells/index" };

for (const folder of ["dist/lib", "dist/types"]) rmSync(folder, { recursive: true, force: true });

// One CommonJS bundle serves both entry points, by `require` and by `import`, so a program never holds two copies.
// It holds its dependencies too, since loading their hundreds of small files is slow.
const contents = Object.entries(ENTRY_POINTS)
  .map(([name, path]) => `export * as ${name} from "${path}";`)
  .join("\n");
await build({
  stdin: { contents, resolveDir: "." },
  outfile: "dist/lib/bundle.js",
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
});

// Node finds the names to import by reading a CommonJS file's text, so each entry point is a short list of them.
for (const [name, exported] of Object.entries(require("../dist/lib/bundle.js"))) {
  const lines = Object.keys(exported).map((key) => `exports.${key} = entry.${key};\n`);
  writeFileSync(`dist/lib/${name}.js`, `const entry = require("./bundle.js").${name};\n${lines.join("")}`);
}

execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
  stdio: "inherit",
});
