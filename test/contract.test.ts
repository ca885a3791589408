// Workbooks and programs depend on these names, so they may only grow. fixtures/contract.json is the released set:
// add to it what a change adds, and never remove or reorder.
import { parametersOf } from "../src/cells/declaration";
import * as cells from "../src/cells";
import { COMMON_OPTIONS } from "../src/cells/common-options";
import { FUNCTIONS, NAMESPACE } from "../src/cells/registry";
import * as library from "../src";
import manifest from "../package.json";
import released from "./fixtures/contract.json";

/** A key alone, or a key with each word that it takes. */
const entriesOf = (options) =>
  Object.entries(options).flatMap(([key, { words }]) => words?.map((word) => `${key}=${word}`) ?? [key]);
const signatureOf = (declaration) =>
  parametersOf(declaration).map(({ name, optional }) => (optional ? `[${name}]` : name));
const missingFrom = (present, promised) => promised.filter((name) => !present.includes(name));

describe.each(Object.entries(released.functions))("%s", (name, promised) => {
  const declaration = FUNCTIONS.find((declared) => declared.name === name);

  test("keeps its arguments in their places, and any new one is optional", () => {
    const [signature, before] = [signatureOf(declaration), promised.arguments.split(", ")];
    expect(signature.slice(0, before.length)).toEqual(before);
    expect(signature.slice(before.length).filter((argument) => !argument.startsWith("["))).toEqual([]);
  });

  test("keeps its options and their words", () => {
    const common =
      promised.options === undefined
        ? []
        : released.commonOptions.split(" ").filter((entry) => !promised.replaces?.includes(entry.split("=")[0]));
    const present = declaration.options ? entriesOf({ ...COMMON_OPTIONS, ...declaration.options }) : [];
    expect(missingFrom(present, [...common, ...(promised.options?.split(" ").filter(Boolean) ?? [])])).toEqual([]);
  });
});

test("the namespace, entry points, exports and commands stay", () => {
  expect(NAMESPACE).toBe(released.namespace);
  expect(missingFrom(Object.keys(manifest.exports), released.entryPoints)).toEqual([]);
  expect(missingFrom(Object.keys(library), released.library.split(" "))).toEqual([]);
  expect(missingFrom(Object.keys(cells), released.cells)).toEqual([]);
  expect(missingFrom([...Object.keys(manifest.bin), ...Object.keys(manifest.scripts)], released.commands)).toEqual([]);
});

test("whatever is new has been added to the contract", () => {
  expect(
    missingFrom(
      Object.keys(released.functions),
      FUNCTIONS.map(({ name }) => name),
    ),
  ).toEqual([]);
  expect(missingFrom(released.library.split(" "), Object.keys(library))).toEqual([]);
  for (const { name, options = {} } of FUNCTIONS) {
    expect(missingFrom(released.functions[name].options?.split(" ") ?? [], entriesOf(options))).toEqual([]);
  }
  expect(missingFrom(released.commonOptions.split(" "), entriesOf(COMMON_OPTIONS))).toEqual([]);
});
