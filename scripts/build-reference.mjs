// Writes docs/functions.md from the declarations. Usage: node scripts/build-reference.mjs [FILE]
import { writeFileSync } from "node:fs";
import { format } from "prettier";
import { loadReference } from "./site/reference.mjs";

const prose = (text) => text.replace(/[\\*_|<[\]`$]/g, "\\$&");
const code = (text) => `\`${text}\``;
const definitions = (pairs) => pairs.map(([term, meaning]) => `- ${code(term)}: ${meaning}`).join("\n");

function optionList(options) {
  const choices = (words) => (words.length > 0 ? ` One of ${words.map(code).join(", ")}.` : "");
  return definitions(options.map(({ key, help, words }) => [key, prose(help) + choices(words)]));
}

function functionSection({ name, summary, signature, paragraphs, parameters, options, formula, result }) {
  return [
    `### ${name}`,
    code(signature),
    ...[summary, ...paragraphs].map(prose),
    definitions(parameters.map(({ label, help }) => [label, prose(help)])),
    ...(options.length > 0 ? ["Options of its own:", optionList(options)] : []),
    `\`\`\`excel\n${formula}  → ${result}\n\`\`\``,
  ];
}

const { introduction, categories, commonOptions } = await loadReference();
const link = ({ name }) => `[${name}](#${name.toLowerCase()})`;
const blocks = [
  "<!-- Generated from the declarations in src/cells/functions by `npm run build:reference`. -->",
  "# Function reference",
  categories.map(({ title, functions }) => `- **${title}:** ${functions.map(link).join(", ")}`).join("\n"),
  ...introduction.map(prose),
  "## Common options",
  "Every function with an `options` argument takes these, where they apply.",
  optionList(commonOptions),
  ...categories.flatMap(({ title, functions }) => [`## ${title}`, ...functions.flatMap(functionSection)]),
];
writeFileSync(process.argv[2] ?? "docs/functions.md", await format(blocks.join("\n\n"), { parser: "markdown" }));
