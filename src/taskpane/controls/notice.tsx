import { MessageBar, MessageBarActions, MessageBarBody, MessageBarTitle } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

export interface NoticeProps {
  readonly intent: "info" | "success" | "warning" | "error";
  readonly title?: string;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Notice({ intent, title, actions, children }: NoticeProps): ReactElement {
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      role={intent === "error" || intent === "warning" ? "alert" : "status"}
      className="notice"
    >
      <MessageBarBody>
        {title && <MessageBarTitle>{title}</MessageBarTitle>}
        {children}
      </MessageBarBody>
      {actions && <MessageBarActions>{actions}</MessageBarActions>}
    </MessageBar>
  );
}
