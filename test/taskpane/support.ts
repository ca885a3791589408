import { isBatch } from "../../src/numerics/computation";
import { outcomeOf } from "../../src/workers/protocol";

/** An engine that works on this thread, and keeps what it was asked. */
export function plainEngine() {
  const requests = [];
  function work(request, onProgress) {
    const computation = outcomeOf(request);
    for (let step = computation.next(); ; step = computation.next()) {
      if (step.done) return step.value;
      if (step.value && !isBatch(step.value)) onProgress?.(step.value);
    }
  }
  return {
    requests,
    run(request, caller) {
      requests.push(request);
      caller.onOutcome(work(request, caller.onProgress));
      return { cancel() {} };
    },
  };
}

export const neverAborted = new AbortController().signal;

/** A workbook of sheets given as rows from A1. A sheet's own name is keyed as Sheet!name. */
export function workbookOf(sheets, names = {}) {
  const corner = (cell) => [Number(cell.slice(1)) - 1, cell.charCodeAt(0) - "A".charCodeAt(0)];
  return {
    async read({ sheet, address }) {
      if (!sheets[sheet]) throw new Error("The requested resource doesn't exist.");
      const [[top, left], [bottom, right] = [top, left]] = address.replaceAll("$", "").split(":").map(corner);
      return Array.from({ length: bottom - top + 1 }, (_, i) =>
        Array.from({ length: right - left + 1 }, (_, j) => sheets[sheet][top + i]?.[left + j] ?? null),
      );
    },
    definitionOf: async (name, sheet) => names[`${sheet}!${name}`] ?? names[name],
  };
}
