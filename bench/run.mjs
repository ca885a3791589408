// Runs the benchmark on the built package. Usage: node bench/run.mjs [SECTION...]
// With no section named it runs them all and rewrites docs/accuracy-and-speed.md.
import { readdirSync } from "node:fs";

const names =
  process.argv.length > 2
    ? process.argv.slice(2)
    : readdirSync(new URL("sections", import.meta.url)).map((file) => file.replace(".mjs", ""));
for (const name of names) {
  const { default: measure } = await import(`./sections/${name}.mjs`);
  for (const { title, method, columns, rows } of [await measure()].flat()) {
    console.log([`## ${title}`, method, ...[columns, ...rows].map((row) => `| ${row.join(" | ")} |`)].join("\n"));
  }
}
