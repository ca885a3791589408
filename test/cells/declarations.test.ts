import { parametersOf } from "../../src/cells/declaration";
import { FUNCTIONS } from "../../src/cells/registry";
import { cell } from "../support/cells";
import { expectClose } from "../support/close";

describe.each(FUNCTIONS.map((declaration) => [declaration.name, declaration]))("%s", (name, declaration) => {
  test("gives its example's result", async () => {
    const { args, result, within } = declaration.example;
    const actual = await cell(name, ...args);
    if (typeof result === "string") expect(actual).toBe(result);
    else expectClose(actual, result, { abs: within });
  });

  test("has help that fits Excel's dialog", () => {
    expect(declaration.summary).toMatch(/^.{10,255}$/);
    for (const { help } of parametersOf(declaration)) expect(help).toMatch(/^.{5,128}$/);
  });

  test("has no required argument after an optional one", () => {
    const optional = parametersOf(declaration).map((parameter) => Boolean(parameter.optional));
    expect(optional).toEqual([...optional].sort());
  });
});
