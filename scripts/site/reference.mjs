// The function reference as data, from the declarations. The help pages and docs/functions.md both lay it out.
import { loadSource } from "../load-source.mjs";

const INTRODUCTION = [
  "An argument in [brackets] may be left out. One marked † takes a range and spills a result of its shape; a row against a column gives a grid.",
  'Options come last, as text such as "reltol=1e-6; seed=7" or as two columns of keys and values. An option beats the workbook\'s settings, which beat the defaults. A tolerance is met when the error is at most abstol, or at most reltol times the value.',
  "A result that misses its tolerance is #N/A, with the estimate and what to change. Bad input is #VALUE!, with the argument and the rule it broke. Select the cell and open its error flag to read the message.",
];

function optionRows(specs = {}) {
  return Object.entries(specs).map(([key, { help, words = [] }]) => ({
    key,
    help,
    words: words.length > 1 ? words : [],
  }));
}

/** The result to as many digits, up to ten, as stay the same across the difference that its example allows. */
function shownResult({ result, within }) {
  if (typeof result === "string" || within === 0 || result === 0) return String(result);
  let digits = 10;
  while (digits > 1 && (result - within).toPrecision(digits) !== (result + within).toPrecision(digits)) digits--;
  const rounded = result.toPrecision(digits);
  return Number(rounded) === result ? String(result) : rounded;
}

export async function loadReference() {
  const source = await loadSource("cells/registry", "cells/declaration", "cells/common-options", "cells/call-text");
  const { FUNCTIONS, NAMESPACE, COMMON_OPTIONS, parametersOf, printCall, printLiteral } = source;

  function entryFor(declaration) {
    const { name, summary, details = "", options, example } = declaration;
    const parameters = parametersOf(declaration).map(({ name, help, optional, spills }) => {
      const marked = spills ? `${name}†` : name;
      return { label: optional ? `[${marked}]` : marked, help };
    });
    return {
      name,
      summary,
      signature: `${NAMESPACE}.${name}(${parameters.map(({ label }) => label).join(", ")})`,
      paragraphs: details.split(/\n\s*\n/).filter(Boolean),
      parameters,
      takesOptions: options !== undefined,
      options: optionRows(options),
      formula: printCall(name, example.args.map(printLiteral)),
      result: shownResult(example),
    };
  }

  const titles = [...new Set(FUNCTIONS.map(({ category }) => category))];
  return {
    introduction: INTRODUCTION,
    commonOptions: optionRows(COMMON_OPTIONS),
    categories: titles.map((title) => ({
      title,
      functions: FUNCTIONS.filter(({ category }) => category === title).map(entryFor),
    })),
  };
}
