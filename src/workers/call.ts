import { CellFailure } from "../cells/errors";
import type { Rows } from "../cells/values";
import type { Run, RunOptions } from "./engine-types";
import type { Outcome } from "./protocol";

export const CANCELLED: Outcome = {
  error: { code: "#N/A", message: "Cancelled. To run it again, re-enter the formula or press Ctrl+Alt+F9." },
};

/** One caller's wait for an answer. */
export class Call implements Run {
  readonly result: Promise<Rows>;
  isSettled = false;
  /** Stops the work that only this call wanted. */
  onCancel?: () => void;
  private resolve!: (rows: Rows) => void;
  private reject!: (failure: CellFailure) => void;

  constructor(readonly options: RunOptions) {
    this.result = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  settle(outcome: Outcome): void {
    if (this.isSettled) return;
    this.isSettled = true;
    this.onCancel = undefined;
    if ("rows" in outcome) this.resolve(outcome.rows);
    else this.reject(new CellFailure(outcome.error.code, outcome.error.message));
  }

  readonly cancel = (): void => {
    const { onCancel } = this;
    this.settle(CANCELLED);
    onCancel?.();
  };
}
