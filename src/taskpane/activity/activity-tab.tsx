import { Button, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useRef } from "react";
import { withCommas } from "../../numerics/rules";
import type { Calculation } from "../../workers/engine-types";
import { durationText, errorText, valueText } from "../results/format";
import { useActivity, useServices } from "../services";

/** A dot on the tab while anything is being worked out. */
export function BusyDot(): ReactNode {
  const { running, queuedCount } = useActivity();
  return running.length + queuedCount > 0 && <span className="busy-dot" />;
}

function progressText({ threads, progress, spent }: Calculation): string {
  if (threads === 0) return "Queued";
  if (!progress) return `Working for ${durationText(spent)}`;
  const { value, error, evaluations } = progress;
  const estimate = Number.isFinite(value + error) ? `${valueText(value, error)} ± ${errorText(error)} after ` : "";
  return `${estimate}${withCommas(evaluations)} evaluations, ${durationText(spent)}`;
}

export function ActivityTab(): ReactElement {
  const { engine } = useServices();
  const { running, queued, queuedCount } = useActivity();
  const cancelAll = useRef<HTMLButtonElement>(null);
  const isIdle = running.length + queuedCount === 0;

  function cancel(id: number): void {
    // The button is about to vanish, and would take the keyboard's place with it.
    cancelAll.current?.focus();
    engine.cancel(id);
  }

  return (
    <>
      <div className="row spread">
        <h2>{isIdle ? "Nothing is calculating" : `${running.length} running, ${withCommas(queuedCount)} queued`}</h2>
        <Button ref={cancelAll} size="small" disabledFocusable={isIdle} onClick={() => engine.cancelAll()}>
          Cancel all
        </Button>
      </div>
      {isIdle && (
        <p className="hint">
          Calculations that take a while appear here. A cancelled cell shows #N/A until it is recalculated.
        </p>
      )}
      <ul className="cards">
        {[...running, ...queued].map((calculation) => {
          const { id, name, label, threads } = calculation;
          const title = label ? `${name} in ${label}` : name;
          return (
            <li key={id}>
              <div className="row spread">
                <span>
                  <strong>{name}</strong> <span className="hint">{label}</span>
                </span>
                <Button size="small" aria-label={`Cancel ${title}`} onClick={() => cancel(id)}>
                  Cancel
                </Button>
              </div>
              {threads > 0 && <ProgressBar aria-label={title} />}
              <p className="hint">{progressText(calculation)}</p>
            </li>
          );
        })}
      </ul>
      {queuedCount > queued.length && <p className="hint">And {withCommas(queuedCount - queued.length)} more.</p>}
    </>
  );
}
