// Runs the benchmark on the built package. Usage: node bench/run.mjs [SECTION...]   (by default, all)
// Each section's tables are kept in dist/bench. Once every section has some, docs/accuracy-and-speed.md is rewritten.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { pageOf, tableText } from "./page.mjs";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const resultPath = (name) => pathOf(`../dist/bench/${name}.json`);
const readResult = (name) => JSON.parse(readFileSync(resultPath(name), "utf8"));

const sections = readdirSync(pathOf("sections")).map((file) => file.replace(".mjs", ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : sections;
const unknown = chosen.find((name) => !sections.includes(name));
if (unknown) throw new Error(`There is no section "${unknown}". There are: ${sections.join(", ")}.`);

mkdirSync(pathOf("../dist/bench"), { recursive: true });
for (const name of chosen) {
  // A process each, so that one section's heap and compiled code cannot affect the next.
  execFileSync(process.execPath, [pathOf("measure.mjs"), name, resultPath(name)], { stdio: "inherit" });
  console.log(readResult(name).map(tableText).join("\n"));
}

if (sections.every((name) => existsSync(resultPath(name)))) {
  const page = pathOf("../docs/accuracy-and-speed.md");
  writeFileSync(page, await pageOf(new Map(sections.map((name) => [name, readResult(name)])), page));
}
