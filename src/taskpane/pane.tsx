import { FluentProvider, Tab, TabList } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import type { Workbook } from "../addin/workbook";
import { BusyDot, ActivityTab } from "./activity/activity-tab";
import { CalculateTab } from "./calculate/calculate-tab";
import { ExamplesTab } from "./examples/examples-tab";
import { ExplainTab } from "./explain/explain-tab";
import { FunctionsTab } from "./functions/functions-tab";
import { useServices, useSettingsState } from "./services";
import { SettingsTab } from "./settings/settings-tab";
import { Notice } from "./controls/notice";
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
    if (!opened.includes(name)) setOpened([...opened, name]);
  }

  return (
    <FluentProvider theme={theme} className="pane" style={{ colorScheme: isDark ? "dark" : "light" }}>
      <header>
        {/* Excel puts the name above the pane itself. */}
        <h1 className={workbook ? "unseen" : undefined}>Orthant</h1>
        <TabList size="small" selectedValue={current} onTabSelect={(_, { value }) => open(String(value))}>
          {names.map((name) => (
            <Tab key={name} value={name} id={`tab-${name}`} aria-controls={`panel-${name}`}>
              {name}
              {name === "Activity" && <BusyDot />}
            </Tab>
          ))}
        </TabList>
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
            {opened.includes(name) && panels[name]}
          </div>
        ))}
      </main>
    </FluentProvider>
  );
}
