// The function reference as web pages: the ones that Excel's "Help on this function" opens.
import { escapeHtml, htmlPage } from "./html.mjs";

const paragraph = (text) => `<p>${escapeHtml(text)}</p>`;
const code = (text) => `<code>${escapeHtml(text)}</code>`;

function table(headings, rows) {
  const head = headings.map((heading) => `<th scope="col">${heading}</th>`).join("");
  const body = rows.map(([term, meaning]) => `<tr><th scope="row">${term}</th><td>${meaning}</td></tr>`).join("\n");
  return `<table>\n<thead><tr>${head}</tr></thead>\n<tbody>\n${body}\n</tbody>\n</table>`;
}

function optionTable(options) {
  const choices = (words) => (words.length > 0 ? `<br>${words.map(code).join(", ")}` : "");
  return table(
    ["Option", "Meaning"],
    options.map(({ key, help, words }) => [code(key), escapeHtml(help) + choices(words)]),
  );
}

function page(title, parts) {
  const header = '<header><a href="index.html"><img src="../assets/icon.svg" alt="">Orthant functions</a></header>';
  const body = `${header}\n<main>\n<h1>${escapeHtml(title)}</h1>\n${parts.filter(Boolean).join("\n")}\n</main>`;
  return htmlPage({ title: `${title} · Orthant`, body, stylesheet: "help.css", root: "../" });
}

function functionPage({ name, summary, signature, paragraphs, parameters, takesOptions, options, formula, result }) {
  return page(name, [
    paragraph(summary),
    `<pre>${escapeHtml(signature)}</pre>`,
    ...paragraphs.map(paragraph),
    "<h2>Arguments</h2>",
    table(
      ["Argument", "Meaning"],
      parameters.map(({ label, help }) => [code(label), escapeHtml(help)]),
    ),
    signature.includes("†") && paragraph("† Takes a range and spills a result of its shape."),
    takesOptions && "<h2>Options</h2>",
    options.length > 0 && optionTable(options),
    takesOptions && '<p>It takes the <a href="index.html#common-options">common options</a> where they apply.</p>',
    "<h2>Example</h2>",
    `<pre>${escapeHtml(formula)}</pre>`,
    `<p>The first cell of the result is ${code(result)}, to the digits shown.</p>`,
  ]);
}

function indexPage({ introduction, categories, commonOptions }) {
  return page("Function reference", [
    ...introduction.map(paragraph),
    ...categories.flatMap(({ title, functions }) => [
      `<h2>${escapeHtml(title)}</h2>`,
      table(
        ["Function", "Gives"],
        functions.map(({ name, summary }) => [`<a href="${name}.html">${name}</a>`, escapeHtml(summary)]),
      ),
    ]),
    '<h2 id="common-options">Common options</h2>',
    optionTable(commonOptions),
  ]);
}

export function helpPages(reference) {
  const functions = reference.categories.flatMap((category) => category.functions);
  return Object.fromEntries([
    ["help/index.html", indexPage(reference)],
    ...functions.map((entry) => [`help/${entry.name}.html`, functionPage(entry)]),
  ]);
}
