// Lays the sections' tables out as the page of accuracy and speed.
import { cpus, type } from "node:os";
import { format, resolveConfig } from "prettier";

/** A chapter takes the sections whose names begin with these. */
const CHAPTERS = {
  Probabilities: ["probabilities", "bivariate"],
  "Option prices": ["pricing"],
  "Integrals and points": ["qmcint", "cubature", "guaranteed", "points"],
  "How often the stated error holds": ["coverage-"],
  "In a workbook": ["workbook"],
};

export function tableText({ title, method, columns, rows }) {
  const line = (cells) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;
  return [`### ${title}`, "", method, "", line(columns), line(columns.map(() => "---")), ...rows.map(line), ""].join(
    "\n",
  );
}

export async function pageOf(tablesBySection, path) {
  const names = [...tablesBySection.keys()];
  const placed = Object.values(CHAPTERS).flat();
  const stray = names.find((name) => !placed.some((start) => name.startsWith(start)));
  if (stray) throw new Error(`Give the section "${stray}" a chapter in bench/page.mjs.`);

  const chapters = Object.entries(CHAPTERS).flatMap(([heading, starts]) => [
    `## ${heading}\n`,
    ...starts
      .flatMap((start) => names.filter((name) => name.startsWith(start)))
      .flatMap((name) => tablesBySection.get(name).map(tableText)),
  ]);
  const introduction = [
    "# Accuracy and speed\n",
    `\`npm run bench\` writes this page in about 25 minutes; \`npm run bench -- NAME\` redoes one file of \`bench/sections\`.`,
    `It ran on ${cpus().length} cores of an ${cpus()[0].model.trim()} under ${type()} and Node ${process.versions.node},`,
    "on one thread unless a table says otherwise. Each peer is timed beside Orthant in the same run; on another machine",
    "expect the ratios to hold better than the times. On a shared machine like this one, a time under a millisecond can",
    "differ twofold between runs. Nothing here was measured in Excel.\n",
    "The peers are SciPy 1.16 or later and Debian's `r-cran-mvtnorm`, `r-cran-jsonlite` and `quantlib-python`.\n",
  ];
  return format([...introduction, ...chapters].join("\n"), { ...(await resolveConfig(path)), filepath: path });
}
