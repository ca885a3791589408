// Runs every example in the README and the docs against the built package.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { call } from "../src/cells";
import { parseCall, parseLiteral } from "../src/cells/call-text";
import { expectClose } from "./support/close";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

function blocksIn(language) {
  const fenced = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm");
  return PAGES.flatMap((page) => [...readFileSync(page, "utf8").matchAll(fenced)].map(([, code]) => ({ page, code })));
}

/** A formula may go on over indented lines. What follows its arrow is its top-left cell, to the digits shown. */
const FORMULAS = blocksIn("excel").flatMap(({ page, code }) =>
  code
    .trim()
    .split(/\n(?==)/)
    .map((entry) => {
      const [formula, shown] = entry.split("→").map((part) => part.trim());
      return { page, formula, shown };
    }),
);

function lastPlace(shown) {
  const [mantissa, exponent = 0] = shown.toLowerCase().split("e");
  return 10 ** (Number(exponent) - (mantissa.split(".")[1]?.length ?? 0));
}

test.each(FORMULAS)("$page: $formula", async ({ formula, shown }) => {
  const { name, args } = parseCall(formula);
  const result = await call(name, ...args.map(parseLiteral)).then(
    (rows) => rows[0][0],
    (error) => error,
  );
  if (Number.isNaN(Number(shown))) expect(result.code ?? result).toBe(shown);
  else expectClose(result, Number(shown), { abs: lastPlace(shown) });
});

test.each(blocksIn("js"))("$page: library example %#", ({ code }) => {
  const printed = execFileSync(process.execPath, ["--input-type=module"], { input: code, encoding: "utf8" });
  expect(printed).not.toMatch(/NaN|undefined/);
  for (const [, promised] of code.matchAll(/console\.log\(.*\/\/ (-?\d[\d.]*\d)/g)) expect(printed).toContain(promised);
});

test.each(PAGES)("%s links only to files that exist", (page) => {
  const targets = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
