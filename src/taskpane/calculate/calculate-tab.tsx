// The first thing on the page without Excel: type a call, see its value and error.
import { Button, Field, Textarea } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import { parseCall } from "../../cells/call-text";
import type { Request } from "../../cells/evaluate";
import { TaskView } from "../controls/task-view";
import { CallExplanation } from "../explain/explanation-view";
import { resolveArguments } from "../input/resolve";
import { answerOf } from "../results/answer";
import { AnswerView } from "../results/answer-view";
import { useServices, useSettingsState } from "../services";
import { TYPING_PAUSE, useTask } from "../use-task";
import { SAMPLE_CALLS } from "./sample-calls";

export function CalculateTab(): ReactElement {
  const { engine } = useServices();
  const { settings } = useSettingsState();
  const [text, setText] = useState(SAMPLE_CALLS[0].call);
  const [explained, setExplained] = useState<Request>();
  const calculate = useCallback(
    async (signal: AbortSignal) => {
      const { name, args } = parseCall(text);
      const request = { name, args: await resolveArguments(name, args), settings };
      return { request, answer: await answerOf(engine, request, signal) };
    },
    [engine, settings, text],
  );
  const task = useTask(calculate, TYPING_PAUSE);
  const request = task.value?.request;

  return (
    <>
      <Field label="Formula" hint="Type a call as in a cell. In an array, a semicolon starts a new row: {1,0.5;0.5,1}.">
        <Textarea
          className="code-box"
          value={text}
          onChange={(_, { value }) => setText(value)}
          resize="vertical"
          rows={3}
          spellCheck={false}
          autoFocus
        />
      </Field>
      <section className="result" aria-label="Result" aria-live="polite">
        {text.trim() !== "" && <TaskView task={task}>{({ answer }) => <AnswerView answer={answer} />}</TaskView>}
      </section>
      <div className="row">
        <Button disabledFocusable={!task.value?.answer.estimates} onClick={() => setExplained(request)}>
          Explain
        </Button>
      </div>
      {request && explained === request && <CallExplanation request={request} />}
      <h2>Try one</h2>
      <ul className="list">
        {SAMPLE_CALLS.map(({ title, call }) => (
          <li key={title}>
            <button
              type="button"
              onClick={() => {
                setText(call);
                window.scrollTo(0, 0);
              }}
            >
              <strong>{title}</strong>
              <code className="hint">{call}</code>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
