// Controls that are built from the settings table.
import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import type { Preset } from "../core/types";
import { type Changes, catalogue, change, defaultsOf, describe, linkWith, model, run, setting } from "../state/address";
import { inPageWords } from "../state/messages";
import { notify, sentence } from "../state/notices";
import { choiceName } from "../state/words";
import { Field, type Option } from "./Field";

export const modelOptions = (): Option[] => catalogue.value.models.map(({ key, name }) => ({ value: key, name }));

export const optionsOf = (values: string[]): Option[] => values.map((value) => ({ value, name: choiceName(value) }));

/** A value that is refused leaves the setting as it was. */
export function changeTyped(changes: Record<string, string>, asTyped = (text: string): string => text): void {
  const problems = linkWith(changes).notices.map(
    (notice) => `${sentence(asTyped(inPageWords(notice.problem)))} Nothing was changed.`,
  );
  if (problems.length > 0) notify("field", problems);
  else change(changes);
}

export function SettingField({ name }: { name: string }): JSX.Element {
  const { label, unit, help, kind } = describe(name);
  return (
    <Field
      label={label + (unit ? `, ${unit}` : "")}
      help={help}
      value={setting(name)}
      options={kind.type === "choice" ? optionsOf(kind.options) : undefined}
      onChange={(value) => changeTyped({ [name]: value })}
    />
  );
}

/** A model's preset sets the whole tissue. A shared one only adds to the settings. */
function presetsWithChanges(): (Preset & { changes: Changes })[] {
  const { models, shared_presets } = catalogue.value;
  const ofModels = models.flatMap(({ key, presets }) =>
    presets.map((preset) => ({ ...preset, changes: { ...defaultsOf("tissue"), model: key, preset: preset.name } })),
  );
  return [
    ...ofModels,
    ...shared_presets.map((preset) => ({
      ...preset,
      changes: Object.fromEntries(new URLSearchParams(preset.words.replaceAll(" ", "&"))),
    })),
  ];
}

function PresetField(): JSX.Element {
  const presets = presetsWithChanges();
  const current = useComputed(() => {
    const running = run.value;
    return presetsWithChanges().find(({ changes }) => linkWith(changes).run === running);
  }).value;
  const options = presets.map(({ name, title }) => ({ value: name, name: title }));
  return (
    <Field
      label="Preset"
      help={current?.shows ?? "A ready set of parameters."}
      value={current?.name ?? ""}
      options={current ? options : [{ value: "", name: "Your own" }, ...options]}
      onChange={(chosen) => change(presets.find(({ name }) => name === chosen)?.changes ?? {})}
    />
  );
}

export function MainSettings(): JSX.Element {
  return (
    <div class="fields brief">
      <Field
        label="Model"
        help={model.value.summary}
        value={model.value.key}
        options={modelOptions()}
        onChange={(key) => change({ model: key })}
      />
      {["size", "edges"].map((name) => (
        <SettingField key={name} name={name} />
      ))}
      <PresetField />
    </div>
  );
}

export function FoldedParameters(): JSX.Element {
  const parameters = catalogue.value.settings.filter((row) => row.model === model.value.key).map((row) => row.key);
  return (
    <details class="card">
      <summary>Parameters</summary>
      <div class="fields">
        {[
          "seed",
          "height",
          "dx",
          "dt",
          "d_u",
          "pattern",
          "wavelength",
          "fibrosis",
          ...parameters,
          "start",
          "workers",
          "theme",
        ].map((name) => (
          <SettingField key={name} name={name} />
        ))}
      </div>
    </details>
  );
}
