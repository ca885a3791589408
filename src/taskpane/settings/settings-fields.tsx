import { Field, Input, Radio, RadioGroup, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { DEFAULT_CONFIDENCE } from "../../numerics/estimate";
import { DEFAULT_SEED, GENERATORS, type GeneratorName, RANDOMIZATIONS_OF } from "../../numerics/points/sampling";
import { type Draft, PRESETS, SETTING_LABELS, type SettingKey, checkDraft, draftOf, settingText } from "./draft";
import { GENERATOR_NAMES, RANDOMIZATION_NAMES } from "./generator-names";
import { PointPlot } from "./point-plot";

interface Props {
  readonly draft: Draft;
  onChange(changes: Partial<Draft>): void;
}

function NumberField({
  draft,
  onChange,
  name,
  fallback,
}: Props & { readonly name: SettingKey; readonly fallback: string }): ReactElement {
  return (
    <Field label={SETTING_LABELS[name]} validationMessage={checkDraft(draft).problems[name]}>
      <Input value={draft[name]} placeholder={fallback} onChange={(_, { value }) => onChange({ [name]: value })} />
    </Field>
  );
}

export function AccuracyFields(props: Props): ReactElement {
  const { draft, onChange } = props;
  const tolerances = checkDraft({ ...draftOf({}), reltol: draft.reltol, abstol: draft.abstol }).settings;
  const preset = PRESETS.find(({ reltol }) => tolerances && !tolerances.abstol && tolerances.reltol === reltol);
  const choose = (chosen: string): void =>
    onChange({ reltol: settingText(PRESETS.find(({ name }) => name === chosen)?.reltol), abstol: "" });
  const unset = draft.reltol.trim() || draft.abstol.trim() ? "0" : "Automatic";
  return (
    <>
      <h2 id="accuracy">Accuracy</h2>
      <Field hint={preset?.hint ?? "A result is accepted when its error is within either tolerance."}>
        <RadioGroup
          layout="horizontal"
          className="presets"
          aria-labelledby="accuracy"
          value={preset?.name ?? ""}
          onChange={(_, { value }) => choose(value)}
        >
          {PRESETS.map(({ name }) => (
            <Radio key={name} value={name} label={name} />
          ))}
        </RadioGroup>
      </Field>
      <div className="columns">
        <NumberField {...props} name="reltol" fallback={unset} />
        <NumberField {...props} name="abstol" fallback={unset} />
        <NumberField {...props} name="confidence" fallback={String(DEFAULT_CONFIDENCE)} />
        <NumberField {...props} name="maxevals" fallback="About 10 s of work" />
      </div>
    </>
  );
}

export function SamplingFields(props: Props): ReactElement {
  const { draft, onChange } = props;
  const { generator, randomize, seed } = draft;
  const randomizations = generator ? RANDOMIZATIONS_OF[generator as GeneratorName] : [];
  const sampling = checkDraft({ ...draftOf({}), generator, randomize, seed }).settings;
  const hint = randomize === "none" ? "For QMCPOINTS only: an error bound needs randomized points." : undefined;
  return (
    <>
      <h2>Sample points</h2>
      <div className="columns">
        <Field label={SETTING_LABELS.generator}>
          <Select value={generator} onChange={(_, { value }) => onChange({ generator: value, randomize: "" })}>
            <option value="">Automatic</option>
            {GENERATORS.map((name) => (
              <option key={name} value={name}>
                {GENERATOR_NAMES[name]}
              </option>
            ))}
          </Select>
        </Field>
        <Field label={SETTING_LABELS.randomize} hint={hint}>
          <Select value={randomize} disabled={!generator} onChange={(_, { value }) => onChange({ randomize: value })}>
            <option value="">Automatic</option>
            {randomizations.map((name) => (
              <option key={name} value={name}>
                {RANDOMIZATION_NAMES[name]}
              </option>
            ))}
          </Select>
        </Field>
      </div>
      <PointPlot {...(sampling ?? checkDraft({ ...draftOf({}), generator, randomize }).settings)}>
        <NumberField {...props} name="seed" fallback={String(DEFAULT_SEED)} />
      </PointPlot>
    </>
  );
}
