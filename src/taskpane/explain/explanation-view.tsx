import { type ReactElement, type ReactNode, useCallback, useMemo } from "react";
import type { Request } from "../../cells/evaluate";
import { findFunction } from "../../cells/registry";
import { type Rows, isCellError } from "../../cells/values";
import { Facts } from "../controls/tables";
import { TaskView } from "../controls/task-view";
import { statedErrorOf } from "../results/answer";
import { AnswerView } from "../results/answer-view";
import { optionsOf } from "../results/call-options";
import { durationText } from "../results/format";
import { useServices } from "../services";
import { useTask } from "../use-task";
import { Comparison } from "./comparison-view";
import { ErrorPlot } from "./error-plot";
import { settingsInForce } from "./settings-in-force";
import { type Trace, traceCall } from "./trace";

function SettingsInForce({ request }: { readonly request: Request }): ReactNode {
  if (!findFunction(request.name).options)
    return <p className="hint">{request.name} takes no options, and no setting affects it.</p>;
  const facts = settingsInForce(request);
  const isDefault = Object.keys(facts).length === 0;
  return (
    <>
      <h2>Settings in force</h2>
      {!isDefault && <Facts facts={facts} />}
      <p className="hint">
        {isDefault
          ? `${request.name}'s own defaults.`
          : `The rest are ${request.name}'s defaults. It ignores a setting that it cannot use.`}
      </p>
    </>
  );
}

interface Props {
  readonly request: Request;
  /** What the cell shows. Without it, the answer is taken to be on the page already. */
  readonly rows?: Rows;
}

function Traced({ request, rows, trace }: Props & { readonly trace: Trace }): ReactElement {
  const { estimates, steps, milliseconds } = trace;
  const curves = useMemo(() => [{ label: "Error", steps }], [steps]);
  const output: string = optionsOf(request).output ?? "value";
  const time = { Time: durationText(milliseconds) };
  const isRefused = !estimates && isCellError(trace.rows[0][0]);
  return (
    <>
      {rows ? (
        <section className="result" aria-label="Result">
          <AnswerView
            answer={{ rows, estimates, statedError: statedErrorOf(request) }}
            moreFacts={isRefused ? undefined : time}
          />
        </section>
      ) : (
        <Facts facts={time} />
      )}
      {estimates && !["value", "error", "full"].includes(output) && (
        <p className="hint">The error and the plot are for the plain value, not for output={output}.</p>
      )}
      {steps.length > 1 && (
        <>
          <h2>Convergence{estimates?.length !== 1 && " of the first result"}</h2>
          <ErrorPlot curves={curves} />
        </>
      )}
      {estimates && steps.length <= 1 && (
        <p className="hint">The answer came in one step, so there is no convergence to plot.</p>
      )}
      {!isRefused && <SettingsInForce request={request} />}
      {estimates && steps.length > 0 && !findFunction(request.name).immediate && (
        <Comparison request={request} estimates={estimates} />
      )}
    </>
  );
}

export function CallExplanation({ request, rows }: Props): ReactElement {
  const { engine } = useServices();
  const task = useTask(useCallback((signal: AbortSignal) => traceCall(engine, request, signal), [engine, request]));
  const isTracing = task.value === undefined;
  return (
    <>
      {/* An error's message is there at once, though the run behind it may take its whole budget again. */}
      {isTracing && rows && (
        <section className="result" aria-label="Result">
          <AnswerView answer={{ rows }} />
        </section>
      )}
      <TaskView task={task}>{(trace) => <Traced request={request} rows={rows} trace={trace} />}</TaskView>
    </>
  );
}
