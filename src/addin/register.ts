import { FUNCTIONS } from "../cells/registry";
import type { CallCell } from "./cell-calls";
import { toExcelError, toExcelRows } from "./excel-errors";

/** Ties each id in functions.json to its code. `caller` is first used when a cell calls, after Office is ready. */
export function registerFunctions(caller: () => CallCell): void {
  for (const { name, immediate } of FUNCTIONS) {
    CustomFunctions.associate(name, (...args: unknown[]) => {
      // It is last however many arguments come first: Excel may be using an older functions.json from its cache.
      const invocation = args.pop() as CustomFunctions.CancelableInvocation;
      const call = caller()(name, args, invocation.address);
      if (immediate) return call.result.then(toExcelRows, rethrow);
      invocation.onCanceled = call.cancel;
      // office.js keeps every cancelable invocation for ever, and through this handler it would keep the arguments.
      return call.result.finally(() => (invocation.onCanceled = undefined)).then(toExcelRows, rethrow);
    });
  }
}

function rethrow(failure: unknown): never {
  throw toExcelError(failure);
}
