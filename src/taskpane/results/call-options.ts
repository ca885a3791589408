// The options argument of a call.
import { type Context, optionSpecsOf } from "../../cells/declaration";
import type { Request } from "../../cells/evaluate";
import { readOptions } from "../../cells/read/options";
import { findFunction } from "../../cells/registry";
import { type Cells, isBlank } from "../../cells/values";
import { InputError } from "../../numerics/input-error";

export type Options = Context<Record<never, never>>["options"];

/** The options in the call itself. If they cannot be read there are none: running the call reports the fault. */
export function optionsOf({ name, args }: Request): Options {
  const declaration = findFunction(name);
  const given = args[declaration.parameters.length];
  const rows: Cells = Array.isArray(given) ? given : [[given]];
  try {
    const argument = { name: "options", rows, given: !rows.flat().every(isBlank) };
    return readOptions(argument, optionSpecsOf(declaration));
  } catch (thrown) {
    if (thrown instanceof InputError) return {};
    throw thrown;
  }
}

/** The same call with some options replaced, or dropped by `undefined`. */
export function withOptions(request: Request, changes: Options): Request {
  const pairs = Object.entries({ ...optionsOf(request), ...changes }).filter(([, value]) => value !== undefined);
  const args = findFunction(request.name).parameters.map((_, index) => request.args[index] ?? null);
  return { ...request, args: [...args, pairs] };
}
