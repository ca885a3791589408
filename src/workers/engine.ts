import { toCellError } from "../cells/errors";
import type { Request } from "../cells/evaluate";
import { findFunction } from "../cells/registry";
import { type Computation, isBatch } from "../numerics/computation";
import { Calculations } from "./calculations";
import { Call } from "./call";
import type { Activity, Engine } from "./engine-types";
import type { PoolOptions } from "./pool";
import { outcomeOf } from "./protocol";
import { requestText, roughCellCount } from "./request-text";
import { TimeSlicer } from "./time-slicer";

/** Reading a range does not pause, so even a closed form goes to a worker with more cells than this. */
const MOST_IMMEDIATE_CELLS = 20_000;
const MILLISECONDS_BETWEEN_NOTICES = 100;

function* answerHere(call: Call, request: Request): Computation<void> {
  const outcome = outcomeOf(request);
  for (let step = outcome.next(); !call.isSettled; step = outcome.next()) {
    if (step.done) return call.settle(step.value);
    if (step.value && !isBatch(step.value)) call.caller.onProgress?.(step.value);
    yield;
  }
  outcome.return({ rows: [] });
}

export function createEngine(options: PoolOptions): Engine {
  const slicer = new TimeSlicer();
  const listeners = new Set<() => void>();
  const calculations = new Calculations(options, noteChange);
  let activity: Activity | undefined;
  let isNoticeDue = false;
  /** How often all was cancelled. A call that was still being read then is no calculation yet, so it checks this. */
  let sweeps = 0;

  function noteChange(): void {
    activity = undefined;
    if (isNoticeDue || listeners.size === 0) return;
    isNoticeDue = true;
    setTimeout(() => {
      isNoticeDue = false;
      for (const listener of [...listeners]) listener();
    }, MILLISECONDS_BETWEEN_NOTICES);
  }

  function* answer(call: Call, request: Request, sweepsBefore: number): Computation<void> {
    if (call.isSettled) return;
    try {
      const { name, immediate } = findFunction(request.name);
      const cells = request.args.reduce<number>((sum, argument) => sum + roughCellCount(argument), 0);
      if (immediate && cells <= MOST_IMMEDIATE_CELLS) return yield* answerHere(call, request);
      const text = yield* requestText({ ...request, name });
      if (sweeps > sweepsBefore) call.cancel();
      if (!call.isSettled) calculations.answer(call, name, text);
    } catch (thrown) {
      call.settle({ error: toCellError(thrown) });
    }
  }

  return {
    run(request, caller) {
      const call = new Call(caller);
      slicer.add(answer(call, request, sweeps));
      return call;
    },
    activity: () => (activity ??= calculations.activity()),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    cancel: (id) => calculations.cancel((other) => other === id),
    cancelAll() {
      sweeps++;
      calculations.cancel(() => true);
    },
  };
}
