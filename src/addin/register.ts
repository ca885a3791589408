import { FUNCTIONS } from "../cells/registry";
import type { Outcome } from "../workers/protocol";
import type { Cell, CellCalls } from "./cell-calls";
import { toExcelError, toExcelRows } from "./excel-errors";

class ExcelCell implements Cell {
  outcome?: Outcome;
  private resolve?: (rows: unknown[][] | Promise<never>) => void;

  constructor(
    readonly name: string,
    readonly args: readonly unknown[],
    private readonly invocation: CustomFunctions.CancelableInvocation,
  ) {}

  get label(): string | undefined {
    return this.invocation.address;
  }

  answer(outcome: Outcome): void {
    this.outcome = outcome;
    if (this.invocation.onCanceled) this.invocation.onCanceled = undefined;
    this.resolve?.(resultOf(outcome));
  }

  result(): unknown {
    return this.outcome ? resultOf(this.outcome) : new Promise((resolve) => (this.resolve = resolve));
  }
}

function resultOf(outcome: Outcome): unknown[][] | Promise<never> {
  return "rows" in outcome ? toExcelRows(outcome.rows) : Promise.reject(toExcelError(outcome.error));
}

/** Ties each id in functions.json to its code. `calls` is first used when a cell calls, after Office is ready. */
export function registerFunctions(calls: () => CellCalls): void {
  for (const { name, immediate } of FUNCTIONS) {
    CustomFunctions.associate(name, (...args: unknown[]) => {
      // It is last however many arguments come first: Excel may be using an older functions.json from its cache.
      const invocation = args.pop() as CustomFunctions.CancelableInvocation;
      const cell = new ExcelCell(name, args, invocation);
      if (!immediate) invocation.onCanceled = () => calls().cancel(cell);
      calls().start(cell);
      return cell.result();
    });
  }
}
