import { Button } from "@fluentui/react-components";
import { type ReactElement, useCallback, useMemo, useState } from "react";
import type { Request } from "../../cells/evaluate";
import { isCellError } from "../../cells/values";
import type { Estimate } from "../../numerics/estimate";
import { GENERATORS, type GeneratorName } from "../../numerics/points/sampling";
import { withCommas } from "../../numerics/rules";
import { Notice } from "../controls/notice";
import { Grid } from "../controls/tables";
import { TaskView } from "../controls/task-view";
import { durationText, errorText } from "../results/format";
import { useServices } from "../services";
import { GENERATOR_NAMES } from "../settings/generator-names";
import { useTask } from "../use-task";
import { MAIN_GENERATORS, type Trial, ignoresGenerator, trialBudget, tryGenerator } from "./comparison";
import { ErrorPlot } from "./error-plot";

interface Props {
  readonly request: Request;
  readonly estimates: readonly Estimate[];
}

function rowOf({ generator, estimates, milliseconds }: Trial): string[] {
  if (!estimates) return [GENERATOR_NAMES[generator], "No result", "", ""];
  const [{ error, evaluations, status }] = estimates;
  const mark = status === "ok" ? "" : "*";
  return [GENERATOR_NAMES[generator], withCommas(evaluations), errorText(error) + mark, durationText(milliseconds)];
}

function Results({ trials, budget }: { readonly trials: readonly Trial[]; readonly budget: number }): ReactElement {
  const curves = useMemo(
    () =>
      trials
        .filter(({ generator, steps }) => MAIN_GENERATORS.includes(generator) && steps.length > 0)
        .map(({ generator, steps }) => ({ label: GENERATOR_NAMES[generator], steps })),
    [trials],
  );
  const hasMissed = trials.some(({ estimates }) => estimates && estimates[0].status !== "ok");
  return (
    <>
      {curves.length > 0 && <ErrorPlot curves={curves} />}
      <Grid
        label="Generators"
        headings={["Generator", "Evaluations", "Error", "Time"]}
        rows={trials.map(rowOf)}
        mostRows={GENERATORS.length}
      />
      {hasMissed && <p className="hint">* Tolerance not met within {withCommas(budget)} evaluations.</p>}
      {trials.map(
        ({ generator, rows: [[first]] }) =>
          isCellError(first) && (
            <p key={generator} className="hint">
              {GENERATOR_NAMES[generator]}: {first.message}
            </p>
          ),
      )}
    </>
  );
}

function Trials({
  request,
  estimates,
  generators,
}: Props & { readonly generators: readonly GeneratorName[] }): ReactElement {
  const { engine } = useServices();
  const [trials, setTrials] = useState<readonly Trial[]>([]);
  // Holds the comparison that was stopped, so that asking for another starts afresh.
  const [stopped, stop] = useState<readonly GeneratorName[]>();
  const isStopped = stopped === generators;
  const budget = trialBudget(estimates);
  const compare = useCallback(
    async (signal: AbortSignal) => {
      const done: Trial[] = [];
      // In turn, so that the times compare.
      for (const generator of isStopped ? [] : generators) {
        done.push(await tryGenerator(engine, request, generator, budget, signal));
        setTrials([...done]);
        if (ignoresGenerator(done)) break;
      }
      return done;
    },
    [engine, request, generators, budget, isStopped],
  );
  const task = useTask(compare);
  if (ignoresGenerator(trials))
    return <Notice intent="info">The generator makes no difference: the method here uses no sample points.</Notice>;
  return (
    <>
      {trials.length > 0 && <Results trials={trials} budget={budget} />}
      <div className="row spread">
        <TaskView task={task}>{() => null}</TaskView>
        {!task.value && !task.problem && (
          <Button size="small" onClick={() => stop(generators)}>
            Stop
          </Button>
        )}
      </div>
    </>
  );
}

export function Comparison(props: Props): ReactElement {
  const [generators, setGenerators] = useState<readonly GeneratorName[]>();
  return (
    <>
      <h2>Generators{props.estimates.length > 1 && " on the first result"}</h2>
      <div className="row">
        <Button onClick={() => setGenerators([...MAIN_GENERATORS])}>Compare the main five</Button>
        <Button onClick={() => setGenerators([...GENERATORS])}>All {GENERATORS.length}</Button>
      </div>
      {generators && <Trials {...props} generators={generators} />}
    </>
  );
}
