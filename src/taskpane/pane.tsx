import { FluentProvider } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import type { Workbook } from "../addin/workbook";
import { BusyDot, ActivityTab } from "./activity/activity-tab";
import { CalculateTab } from "./calculate/calculate-tab";
import { FaultGuard } from "./controls/fault-guard";
import { Notice } from "./controls/notice";
import { TabStrip } from "./controls/tab-strip";
import { ExamplesTab } from "./examples/examples-tab";
import { ExplainTab } from "./explain/explain-tab";
import { FunctionsTab } from "./functions/functions-tab";
import { useServices, useSettingsState } from "./services";
import { SettingsTab } from "./settings/settings-tab";
import { useLook } from "./theme";

function panelsFor(workbook: Workbook | undefined): Record<string, ReactNode> {
  const [Functions, Activity, Settings] = [<FunctionsTab />, <ActivityTab />, <SettingsTab />];
  if (!workbook) return { Calculate: <CalculateTab />, Functions, Activity, Settings };
  const [Explain, Examples] = [<ExplainTab workbook={workbook} />, <ExamplesTab workbook={workbook} />];
  return { Functions, Explain, Activity, Examples, Settings };
}

export function Pane(): ReactElement {
  const { workbook } = useServices();
  const { theme, isDark } = useLook();
  const { status } = useSettingsState();
  const panels = panelsFor(workbook);
  const names = Object.keys(panels);
  const [current, setCurrent] = useState(names[0]);
  // A panel stays mounted once opened, so that a half-filled form survives a look at another tab.
  const [opened, setOpened] = useState([current]);

  function open(name: string): void {
    setCurrent(name);
    // Activity has nothing to keep, and would redraw unseen ten times a second.
    setOpened([...opened.filter((other) => other !== name && other !== "Activity"), name]);
    window.scrollTo(0, 0);
  }

  return (
    <FluentProvider theme={theme} className="pane" style={{ colorScheme: isDark ? "dark" : "light" }}>
      <header>
        {/* Excel puts the name above the pane itself. */}
        <h1 className={workbook ? "unseen" : undefined}>Orthant</h1>
        <TabStrip names={names} current={current} badges={{ Activity: <BusyDot /> }} onOpen={open} />
      </header>
      <main>
        {status !== "ok" && current !== "Settings" && (
          <Notice intent="warning">The saved settings cannot be read, so the defaults apply. See Settings.</Notice>
        )}
        {names.map((name) => (
          <div
            key={name}
            role="tabpanel"
            id={`panel-${name}`}
            aria-labelledby={`tab-${name}`}
            className="stack"
            hidden={name !== current}
          >
            <FaultGuard>{opened.includes(name) && panels[name]}</FaultGuard>
          </div>
        ))}
      </main>
    </FluentProvider>
  );
}
