import { Field, Select } from "@fluentui/react-components";
import { type PropsWithChildren, type ReactElement, useCallback, useState } from "react";
import type { Settings } from "../../cells/common-options";
import { isCellError } from "../../cells/values";
import { TaskView } from "../controls/task-view";
import { runCall } from "../results/run";
import { useServices } from "../services";
import { useTask } from "../use-task";
import { GENERATOR_NAMES } from "./generator-names";

const POINTS = 256;
/** The second of each pair of variables on offer. Generators differ most in the later ones. */
const PAIRS = [2, 10, 30];

/** `children` are fields to stand beside the plot. */
export function PointPlot({ generator, randomize, seed, children }: PropsWithChildren<Settings>): ReactElement {
  const { engine } = useServices();
  const [last, setLast] = useState(PAIRS[0]);
  const draw = useCallback(
    async (signal: AbortSignal) => {
      const request = { name: "QMCPOINTS", args: [POINTS, last], settings: { generator, randomize, seed } };
      const rows = await runCall(engine, request, signal);
      if (isCellError(rows[0][0])) throw new Error(rows[0][0].message);
      return rows.map((row) => row.slice(-2).map(Number));
    },
    [engine, generator, randomize, seed, last],
  );
  const caption = `${GENERATOR_NAMES[generator ?? "sobol"]}, ${POINTS} points`;
  return (
    <div className="columns">
      <div className="scatter">
        <TaskView task={useTask(draw)}>
          {(points) => (
            <svg viewBox="0 0 1 1" role="img" aria-label={`Scatter plot of ${caption}`}>
              {points.map(([x, y], index) => (
                <circle key={index} cx={x} cy={1 - y} r={0.011} />
              ))}
            </svg>
          )}
        </TaskView>
      </div>
      <div className="stack">
        {children}
        <Field label="Variables plotted" hint={caption}>
          <Select value={last} onChange={(_, { value }) => setLast(Number(value))}>
            {PAIRS.map((second) => (
              <option key={second} value={second}>
                {second - 1} and {second}
              </option>
            ))}
          </Select>
        </Field>
      </div>
    </div>
  );
}
