// Controls that are built from the settings table.
import type { JSX } from "preact";
import type { Preset } from "../core/types";
import {
  type Changes,
  catalogue,
  change,
  defaultsOf,
  describe,
  link,
  linkWith,
  model,
  setting,
} from "../state/address";
import { notify } from "../state/notices";
import { Field, type Option } from "./Field";

const LABELS: Record<string, string> = {
  model: "Model",
  size: "Size",
  edges: "Edges",
  seed: "Seed",
  start: "Start",
  theme: "Theme",
  workers: "Workers",
};
const CHOICE_NAMES: Record<string, string> = {
  fk: "Fenton-Karma",
  lr: "Luo-Rudy",
  periodic: "Periodic",
  "no-flux": "No-flux walls",
};

export const optionsOf = (values: string[]): Option[] =>
  values.map((value) => ({ value, name: CHOICE_NAMES[value] ?? value }));

/** A value that is refused leaves the setting as it was. */
export function changeTyped(changes: Record<string, string>): void {
  const problems = linkWith(changes).notices.map((notice) => `${notice.problem}. Nothing was changed.`);
  if (problems.length > 0) notify("link", problems);
  else change(changes);
}

export function SettingField({ name }: { name: string }): JSX.Element {
  const { unit, help, kind } = describe(name);
  return (
    <Field
      label={(LABELS[name] ?? name) + (unit ? `, ${unit}` : "")}
      help={help}
      value={setting(name)}
      options={kind.type === "choice" ? optionsOf(kind.options) : undefined}
      onChange={(value) => (name === "model" ? change({ model: value }) : changeTyped({ [name]: value }))}
    />
  );
}

/** A preset that names a model resets that model's parameters. One that does not only adds to the settings. */
function changesOf(preset: Preset): Changes {
  const own = Object.fromEntries(preset.settings);
  return "model" in own ? { ...defaultsOf("fk", "lr"), d_u: undefined, dt: undefined, ...own } : own;
}

function PresetField(): JSX.Element {
  const current = catalogue.value.presets.find((preset) => linkWith(changesOf(preset)).run === link.value.run);
  const choose = (name: string): void => {
    const preset = catalogue.value.presets.find((preset) => preset.name === name);
    if (preset) change(changesOf(preset));
  };
  const options = catalogue.value.presets.map((preset) => ({ value: preset.name, name: preset.title }));
  return (
    <Field
      label="Preset"
      help="A ready set of parameters."
      value={current?.name ?? ""}
      options={current ? options : [{ value: "", name: "Your own" }, ...options]}
      onChange={choose}
    />
  );
}

export function MainSettings(): JSX.Element {
  return (
    <div class="fields brief">
      {["model", "size", "edges"].map((name) => (
        <SettingField key={name} name={name} />
      ))}
      <PresetField />
    </div>
  );
}

export function FoldedParameters(): JSX.Element {
  const parameters = catalogue.value.settings.filter((row) => row.scope === model.value).map((row) => row.key);
  return (
    <details class="card">
      <summary>Parameters</summary>
      <div class="fields">
        {["seed", "dt", "d_u", ...parameters, "start", "workers", "theme"].map((name) => (
          <SettingField key={name} name={name} />
        ))}
      </div>
    </details>
  );
}
