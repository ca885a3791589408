import { Button, Field, Select } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import type { ActiveCell, Workbook } from "../../addin/workbook";
import type { CallText } from "../../cells/call-text";
import { Notice } from "../controls/notice";
import { TaskView } from "../controls/task-view";
import { useServices } from "../services";
import { useTask } from "../use-task";
import { callsIn, isWholeFormula, recallCell } from "./cell-call";
import { CallExplanation } from "./explanation-view";

interface Props {
  readonly workbook: Workbook;
}

function CellExplanation({
  workbook,
  cell,
  calls,
}: Props & { readonly cell: ActiveCell; readonly calls: readonly CallText[] }): ReactElement {
  const { engine, settings: store } = useServices();
  // The settings of the moment when the cell was read: later ones belong to a later value.
  const [{ settings }] = useState(() => store.state());
  const [index, setIndex] = useState(0);
  const call = calls[index];
  const task = useTask(
    useCallback(
      (signal: AbortSignal) => recallCell(cell, call, { engine, workbook, settings }, signal),
      [cell, call, engine, workbook, settings],
    ),
  );
  return (
    <>
      <h2>
        {cell.sheet}!{cell.address}
      </h2>
      <code>{cell.formula}</code>
      {!isWholeFormula(cell, call) && (
        <Notice intent="info">
          This is about the call of {call.name} alone. The rest of the formula may change what the cell shows.
        </Notice>
      )}
      {calls.length > 1 && (
        <Field label="Call">
          <Select value={index} onChange={(_, { value }) => setIndex(Number(value))}>
            {calls.map(({ text }, i) => (
              <option key={i} value={i}>
                {text}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <TaskView task={task} problemTitle="Not explained.">
        {({ request, rows }) => <CallExplanation request={request} rows={rows} />}
      </TaskView>
    </>
  );
}

function SelectedCell({ workbook }: Props): ReactElement {
  const task = useTask(
    useCallback(async () => {
      const cell = await workbook.activeCell();
      return { cell, calls: callsIn(cell) };
    }, [workbook]),
  );
  return <TaskView task={task}>{(found) => <CellExplanation workbook={workbook} {...found} />}</TaskView>;
}

export function ExplainTab({ workbook }: Props): ReactElement {
  const [turn, setTurn] = useState(0);
  return (
    <>
      <div className="row">
        <Button appearance="primary" onClick={() => setTurn(turn + 1)}>
          Explain the selected cell
        </Button>
      </div>
      <SelectedCell key={turn} workbook={workbook} />
    </>
  );
}
