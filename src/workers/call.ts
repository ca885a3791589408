import type { Caller, Run } from "./engine-types";
import type { Outcome } from "./protocol";

export const CANCELLED: Outcome = {
  error: { code: "#N/A", message: "Cancelled. To run it again, re-enter the formula or press Ctrl+Alt+F9." },
};

/** One caller's wait for an answer. */
export class Call implements Run {
  isSettled = false;
  /** Stops the work that only this call wanted. */
  onCancel?: () => void;

  constructor(readonly caller: Caller) {}

  settle(outcome: Outcome): void {
    if (this.isSettled) return;
    this.isSettled = true;
    this.onCancel = undefined;
    this.caller.onOutcome(outcome);
  }

  cancel(): void {
    const { onCancel } = this;
    this.settle(CANCELLED);
    onCancel?.();
  }
}
