// The ranges by which a recording's tips are followed, and the fit windows.
import type { JSX } from "preact";
import { Field } from "../../controls/Field";
import { NumberField } from "../../controls/NumberField";
import { modelOptions } from "../../controls/SettingsForm";
import type { TrackingChoices as Choices, Ranges } from "../../core/types";
import type { OpenedRecording } from "../../state/opened";
import { chooseForLog } from "./choose";

const FIELDS: { key: keyof Choices; label: string; help: string }[] = [
  { key: "bridge_frames", label: "Frames bridged", help: "A tip may be missed this often in a row." },
  {
    key: "flicker_frames",
    label: "Frames of a false tip",
    help: "A pair or a lone tip that lives no longer is noise.",
  },
  { key: "jump_cm", label: "Linking range, cm", help: "A tip moves less than this between frames." },
  { key: "pair_cm", label: "Pairing range, cm", help: "Tips this near come and go as a pair." },
  { key: "wall_cm", label: "Wall range, cm", help: "A lone tip this near a wall comes or goes there." },
  { key: "merge_cm", label: "Merging range, cm", help: "Like tips this near are one that was reported twice." },
];

export function TrackingChoices({ recording, ranges }: { recording: OpenedRecording; ranges?: Ranges }): JSX.Element {
  const { log, box } = recording.choices;
  return (
    <>
      {FIELDS.map(({ key, label, help }) => (
        <NumberField
          key={key}
          label={label}
          help={help}
          value={log.tracking[key]}
          fallback={ranges?.[key]}
          isWhole={key.endsWith("frames")}
          onChange={(value) => chooseForLog(recording, { tracking: { ...log.tracking, [key]: value } })}
        />
      ))}
      <Field
        label="Fit windows"
        help="Which model's spans of time the fits use."
        value={box.model ?? ""}
        options={modelOptions()}
        onChange={(model) => chooseForLog(recording, {}, { model })}
      />
    </>
  );
}
