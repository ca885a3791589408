import { Button } from "@fluentui/react-components";
import { Component, type PropsWithChildren, type ReactNode } from "react";
import { messageOf } from "../use-task";
import { Notice } from "./notice";

interface State {
  readonly fault?: string;
}

/** Excel keeps the page until the workbook closes, so a fault in one tab must not leave the whole pane blank. */
export class FaultGuard extends Component<PropsWithChildren, State> {
  override state: State = {};

  static getDerivedStateFromError(thrown: unknown): State {
    return { fault: messageOf(thrown) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    const again = (
      <Button size="small" onClick={() => this.setState({ fault: undefined })}>
        Start this tab again
      </Button>
    );
    return (
      <Notice intent="error" title="Internal error in Orthant." actions={again}>
        {this.state.fault}
      </Notice>
    );
  }
}
