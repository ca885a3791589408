// Whatever a sheet sends, a function answers with finite numbers or with an error that names an argument.
import fc from "fast-check";
import { COMMON_OPTIONS } from "../../src/cells/common-options";
import { parametersOf } from "../../src/cells/declaration";
import { evaluate } from "../../src/cells/evaluate";
import { FUNCTIONS } from "../../src/cells/registry";
import { finish } from "../../src/numerics/computation";

const RUNS = Number(process.env.FUZZ_RUNS ?? 120);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
/** Keeps every valid call short. */
const settings = { maxevals: 5000 };

const EXTREMES = [
  0,
  -0,
  1,
  -1,
  2,
  3,
  0.5,
  -0.5,
  1e-9,
  1 - 1e-16,
  40,
  -40,
  1e6,
  1e15,
  1e99,
  1e308,
  -1e308,
  1e-308,
  5e-324,
  NaN,
  Infinity,
];
const ODDITIES = [
  null,
  "",
  " ",
  "text",
  "inf",
  "-inf",
  "none",
  "1,000",
  "25%",
  "x",
  "1/x",
  "=x1*x2",
  "put",
  "__proto__",
  "<b>",
  true,
  false,
  { code: "#N/A" },
  {},
];
const numbers = fc.constantFrom(...EXTREMES);
const cells = fc.oneof({ arbitrary: numbers, weight: 3 }, fc.constantFrom(...ODDITIES));
const ranges = fc.oneof({ arbitrary: cells, weight: 4 }, fc.array(fc.array(cells, { maxLength: 3 }), { maxLength: 3 }));

function optionsOf({ options }) {
  const pairs = Object.entries({ ...COMMON_OPTIONS, ...options })
    .filter(([key]) => key !== "maxevals")
    .map(([key, { words }]) => fc.tuple(fc.constant(key), words ? fc.constantFrom(...words) : numbers));
  return fc.array(fc.oneof(...pairs), { maxLength: 2 });
}

/** The example with a few arguments, or one cell in each, spoilt: wholly random arguments seldom get past the first check. */
function argumentsOf(declaration) {
  const { parameters, example, options } = declaration;
  const change = fc.record({
    at: fc.nat(parameters.length - 1),
    range: ranges,
    cell: fc.option(cells, { nil: undefined, freq: 2 }),
  });
  return fc
    .tuple(fc.array(change, { maxLength: 3 }), options ? optionsOf(declaration) : fc.constant([]))
    .map(([changes, pairs]) => {
      const args = parametersOf(declaration).map((_, i) => structuredClone(example.args[i] ?? null));
      for (const { at, range, cell } of changes) {
        if (cell !== undefined && Array.isArray(args[at]) && args[at].length > 0)
          args[at] = args[at].with(0, [cell, ...args[at][0].slice(1)]);
        else args[at] = range;
      }
      if (pairs.length > 0) args[parameters.length] = [[args[parameters.length]], ...pairs];
      return args;
    });
}

function expectSoundAnswer(declaration, args) {
  const names = [
    ...parametersOf(declaration).map(({ name }) => name),
    ...Object.keys({ ...COMMON_OPTIONS, ...declaration.options }),
  ];
  let rows;
  try {
    rows = finish(evaluate({ name: declaration.name, args, settings }));
  } catch (error) {
    rows = [[error]];
  }
  expect(rows.length * rows[0].length).toBeGreaterThan(0);
  expect(rows.every((row) => row.length === rows[0].length)).toBe(true);
  for (const cell of rows.flat().filter((cell) => !Number.isFinite(cell) && typeof cell !== "string")) {
    expect(cell.message).not.toMatch(/Internal error|undefined|\[object/);
    if (cell.code === "#N/A") expect(cell.message).toMatch(/\. [A-Z].*\.$/);
    else expect(cell.message).toMatch(new RegExp(`^(${names.join("|")})\\b|Check the size of`));
  }
}

const WHOLE_COLUMN = 1_048_576;
const fullColumn = new Array(WHOLE_COLUMN).fill([0.5]);

describe.each(FUNCTIONS.map((declaration) => [declaration.name, declaration]))("%s", (_, declaration) => {
  test("answers arbitrary cell values soundly", () => {
    fc.assert(
      fc.property(argumentsOf(declaration), (args) => expectSoundAnswer(declaration, args)),
      { seed: SEED, numRuns: RUNS },
    );
  });

  test("answers a whole column, in any argument, soundly", () => {
    const example = parametersOf(declaration).map((_, i) => declaration.example.args[i] ?? null);
    example.forEach((_, at) => expectSoundAnswer(declaration, example.with(at, fullColumn)));
  });
});
