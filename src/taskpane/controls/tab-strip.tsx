import { Tab, TabList } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement, ReactNode } from "react";

interface Props {
  readonly names: readonly string[];
  readonly current: string;
  readonly badges: Readonly<Record<string, ReactNode>>;
  onOpen(name: string): void;
}

/** The keys are handled here because Fluent's own handling adds hidden focusable elements, which fail an audit. */
export function TabStrip({ names, current, badges, onOpen }: Props): ReactElement {
  function moveFocus(event: KeyboardEvent): void {
    const tabs = [...event.currentTarget.querySelectorAll("button")];
    const at = tabs.findIndex((tab) => tab === event.target);
    const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    tabs.at(next)?.focus();
  }

  return (
    <TabList
      size="small"
      data-tabster={undefined}
      selectedValue={current}
      onTabSelect={(_, { value }) => onOpen(String(value))}
      onKeyDown={moveFocus}
    >
      {names.map((name) => (
        <Tab
          key={name}
          value={name}
          id={`tab-${name}`}
          aria-controls={`panel-${name}`}
          tabIndex={name === current ? 0 : -1}
        >
          {name}
          {badges[name]}
        </Tab>
      ))}
    </TabList>
  );
}
