import type { Rows } from "../cells/values";
import type { Engine, Run } from "../workers/engine-types";
import { forEachInTurns } from "../workers/in-turns";
import type { SettingsStore } from "./settings-store";

/** One cell's call, which outlives any run that a change of settings makes stale. */
export interface CellCall {
  readonly result: Promise<Rows>;
  cancel(): void;
}

export type CallCell = (name: string, args: readonly unknown[], label?: string) => CellCall;

/** Runs cells under the workbook's settings. When those change, every unanswered call starts again under the new. */
export function cellCaller(engine: Engine, store: SettingsStore): CallCell {
  const unanswered = new Set<Run>();
  let { settings } = store.state();

  store.subscribe(() => {
    if (JSON.stringify(store.state().settings) === JSON.stringify(settings)) return;
    ({ settings } = store.state());
    forEachInTurns([...unanswered].reverse(), (run) => run.cancel());
  });

  return (name, args, label) => {
    let run: Run;
    let isCancelled = false;
    async function answer(): Promise<Rows> {
      for (;;) {
        const used = settings;
        unanswered.add((run = engine.run({ name, args, settings }, { label })));
        try {
          const rows = await run.result;
          if (used === settings || isCancelled) return rows;
        } catch (failure) {
          if (used === settings || isCancelled) throw failure;
        } finally {
          unanswered.delete(run);
        }
      }
    }
    return {
      result: answer(),
      cancel() {
        isCancelled = true;
        run.cancel();
      },
    };
  };
}
