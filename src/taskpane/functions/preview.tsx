import { type ReactElement, useCallback, useEffect, useRef, useState } from "react";
import { type Declaration, parametersOf } from "../../cells/declaration";
import { TaskView } from "../controls/task-view";
import type { Entry } from "../input/entry";
import { resolveArgument } from "../input/resolve";
import { answerOf } from "../results/answer";
import { AnswerView } from "../results/answer-view";
import { useServices, useSettingsState } from "../services";
import { TYPING_PAUSE, messageOf, useTask } from "../use-task";

interface Props {
  readonly declaration: Declaration;
  readonly entries: readonly Entry[];
  /** The sheet that a reference without one is on. */
  readonly sheet?: string;
}

export function Preview({ declaration, entries, sheet }: Props): ReactElement {
  const { engine, workbook } = useServices();
  const { settings } = useSettingsState();
  const [sheetEdits, setSheetEdits] = useState(0);
  const previewed = useRef<Promise<unknown[]>>(undefined);

  const readArguments = useCallback(() => {
    const parameters = parametersOf(declaration);
    const home = workbook && sheet !== undefined ? { workbook, sheet } : undefined;
    return Promise.all(
      entries.map(({ source, value }, i) => value ?? resolveArgument(parameters[i].name, source, home)),
    );
  }, [declaration, entries, sheet, workbook]);

  // Back from the sheet, the user may have edited the cells. Redrawing regardless would move a button mid-click.
  useEffect(() => {
    async function lookAgain(): Promise<void> {
      const [before, now] = await Promise.all(
        [previewed.current, readArguments()].map((args) => args?.then(JSON.stringify, messageOf)),
      );
      if (before !== now) setSheetEdits((count) => count + 1);
    }
    window.addEventListener("focus", lookAgain);
    return () => window.removeEventListener("focus", lookAgain);
  }, [readArguments]);

  const preview = useCallback(
    async (signal: AbortSignal) => {
      previewed.current = readArguments();
      return answerOf(engine, { name: declaration.name, args: await previewed.current, settings }, signal);
    },
    [declaration, engine, settings, readArguments, sheetEdits],
  );
  return (
    <TaskView task={useTask(preview, TYPING_PAUSE)} problemTitle="No preview.">
      {(answer) => <AnswerView answer={answer} />}
    </TaskView>
  );
}
