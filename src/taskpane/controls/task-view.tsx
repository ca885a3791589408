import { Spinner } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Task } from "../use-task";
import { Notice } from "./notice";

interface Props<T> {
  readonly task: Task<T>;
  readonly problemTitle?: string;
  children(value: T): ReactNode;
}

export function TaskView<T>({ task: { value, problem }, problemTitle, children }: Props<T>): ReactNode {
  if (problem !== undefined)
    return (
      <Notice intent="warning" title={problemTitle}>
        {problem}
      </Notice>
    );
  return value === undefined ? <Spinner size="extra-tiny" label="Calculating…" delay={400} /> : children(value);
}
