// What a table does not say itself: its scale, its box, and which part of it to read.
import type { JSX } from "preact";
import { Field } from "../../controls/Field";
import { NumberField } from "../../controls/NumberField";
import { optionsOf } from "../../controls/SettingsForm";
import type { LogOptions, Outline, Reading } from "../../core/types";
import type { OpenedRecording } from "../../state/opened";
import type { Choices } from "../../state/recording-reader";
import { ENDED_RUNS, GAPS } from "../../text/flags";
import { chooseForLog } from "./choose";

type Box = Omit<Outline, "edges">;
type Props = { recording: OpenedRecording; reading: Reading };

const USUAL_BOX: Box = { left_cm: 0, top_cm: 0, width_cm: 5, height_cm: 5 };
const CELLS_PER_CM = 40;
const DISH = "dish";
const BOX_FIELDS: { key: keyof Box; label: string; help: string }[] = [
  { key: "width_cm", label: "Width of the box, cm", help: "The tissue's own, since rates are per area." },
  { key: "height_cm", label: "Height of the box, cm", help: "The width, unless you give it." },
  { key: "left_cm", label: "Smallest x, cm", help: "Where the box begins." },
  { key: "top_cm", label: "Smallest y, cm", help: "Where the box begins." },
];

function boxOf({ recording, reading }: Props): Box {
  const corners = recording.choices.log.box_cm;
  if (!corners) return reading.outline ?? USUAL_BOX;
  const side = (cm: number): number => Number(cm.toPrecision(12));
  return {
    left_cm: corners.x0,
    top_cm: corners.y0,
    width_cm: side(corners.x1 - corners.x0),
    height_cm: side(corners.y1 - corners.y0),
  };
}

/** A box that could be simulated goes into the settings, so that the result merges with one from the command line. */
function boxChoices({ left_cm, top_cm, width_cm, height_cm }: Box): [LogOptions["box_cm"], Choices["box"]] {
  const isSheetSide = (cm: number): boolean =>
    cm >= 1 && cm <= 25 && Number.isInteger(Number((cm * CELLS_PER_CM).toFixed(6)));
  if (left_cm === 0 && top_cm === 0 && isSheetSide(width_cm) && isSheetSide(height_cm))
    return [null, { size: String(width_cm), height: String(height_cm) }];
  const corners = { x0: left_cm, y0: top_cm, x1: left_cm + width_cm, y1: top_cm + height_cm };
  return [corners, { size: String(USUAL_BOX.width_cm), height: "auto" }];
}

/** As on the command line, a width alone gives a square, and a box with no width counts as assumed. */
function chooseBox(recording: OpenedRecording, last: Box, key: keyof Box, cm: number | null): void {
  const typed = { ...recording.choices.typed, [key]: cm !== null };
  const box = { ...last, [key]: cm ?? USUAL_BOX[key] };
  if (!typed.height_cm && (key === "width_cm" || key === "height_cm")) box.height_cm = box.width_cm;
  const [box_cm, settings] = boxChoices(box);
  const choices = { ...recording.choices, typed };
  chooseForLog({ ...recording, choices }, { box_cm, box_is_assumed: !typed.width_cm }, settings);
}

/** Until one is chosen, the menu has a further entry, so that the assumed one can be chosen too. */
function EdgesField({ recording }: { recording: OpenedRecording }): JSX.Element {
  const { log, box } = recording.choices;
  const unchosen = log.edges_are_assumed ? [{ value: "", name: "not given" }] : [];
  const chosen = log.is_dish ? DISH : (box.edges ?? "");
  const choose = (edges: string): void => {
    const is_dish = edges === DISH;
    chooseForLog(recording, { edges_are_assumed: false, is_dish }, { edges: is_dish ? "no-flux" : edges });
  };
  return (
    <Field
      label="Edges of the box"
      help="Whether tips wrap around, or meet walls or a rim."
      value={log.edges_are_assumed ? "" : chosen}
      options={[...unchosen, ...optionsOf(["periodic", "no-flux"]), { value: DISH, name: "round dish" }]}
      onChange={choose}
    />
  );
}

export function TableChoices({ recording, reading }: Props): JSX.Element {
  const { log } = recording.choices;
  const choose = (changes: Partial<LogOptions>): void => chooseForLog(recording, changes);
  const box = boxOf({ recording, reading });
  const hasLayers = log.layer !== null || reading.layers.length > 1;
  return (
    <div class="fields">
      {reading.sheets.length > 1 && (
        <Field
          label="Sheet"
          help="The workbook's sheet to read."
          value={log.sheet ?? reading.sheet ?? ""}
          options={reading.sheets.map((name) => ({ value: name, name }))}
          onChange={(sheet) => choose({ sheet, columns: {}, layer: null })}
        />
      )}
      {hasLayers && (
        <Field
          label="Layer"
          help={`One of ${reading.layers.join(", ")}.`}
          value={log.layer ?? ""}
          onChange={(layer) => choose({ layer: layer.trim() || null })}
        />
      )}
      {reading.header.length === 0 && (
        <Field
          label="Unit of x and y"
          help="px are pixels of the given width."
          value={log.unit ?? (reading.unit || "px")}
          options={optionsOf(["cm", "mm", "um", "px"])}
          onChange={(unit) => choose({ unit })}
        />
      )}
      {BOX_FIELDS.map(({ key, label, help }) => (
        <NumberField
          key={key}
          label={label}
          help={help}
          value={recording.choices.typed[key] ? box[key] : null}
          fallback={box[key]}
          onChange={(cm) => chooseBox(recording, box, key, cm)}
        />
      ))}
      <EdgesField recording={recording} />
      <NumberField
        label="Pixel width, cm"
        help="For places in pixels."
        value={log.pixel_cm}
        fallback={reading.pixel_cm}
        onChange={(pixel_cm) => choose({ pixel_cm })}
      />
      <NumberField
        label="Frame interval, ms"
        help="For frame numbers, or times with no unit."
        value={log.frame_ms}
        fallback={reading.frame_ms || undefined}
        onChange={(frame_ms) => choose({ frame_ms })}
      />
    </div>
  );
}

interface StopProps<Choice extends string> {
  label: string;
  help: string;
  names: Record<Choice, string>;
  value: Choice | null;
  onChange: (choice: Choice | null) => void;
}

/** What it means that the rows stop. */
function StopField<Choice extends string>({ label, help, names, value, onChange }: StopProps<Choice>): JSX.Element {
  const choices = Object.keys(names) as Choice[];
  return (
    <Field
      label={label}
      help={help}
      value={value ?? ""}
      options={[
        { value: "", name: "By the last tips" },
        ...choices.map((choice) => ({ value: choice, name: names[choice] })),
      ]}
      onChange={(chosen) => onChange(choices.find((choice) => choice === chosen) ?? null)}
    />
  );
}

/** Those that few tables need. */
export function RareTableChoices({ recording }: { recording: OpenedRecording }): JSX.Element {
  const { log } = recording.choices;
  const { trial, ...otherColumns } = log.columns;
  const setRuns = (choice: string): void =>
    chooseForLog(recording, {
      new_run_at_restart: choice === "restart",
      columns: choice === "one" ? { ...otherColumns, trial: "none" } : otherColumns,
    });
  return (
    <>
      <Field
        label="Runs"
        help="How they are told apart."
        value={log.new_run_at_restart ? "restart" : trial === "none" ? "one" : "usual"}
        options={[
          { value: "usual", name: "As the file says" },
          { value: "restart", name: "Where time restarts" },
          { value: "one", name: "It is one run" },
        ]}
        onChange={setRuns}
      />
      <StopField
        label="Runs that ended"
        help="Those whose tips were gone after their last row."
        names={ENDED_RUNS}
        value={log.ended_runs}
        onChange={(ended_runs) => chooseForLog(recording, { ended_runs })}
      />
      <StopField
        label="Long gaps are"
        help="With no rows, either the tips were gone or nothing was recorded."
        names={GAPS}
        value={log.gaps}
        onChange={(gaps) => chooseForLog(recording, { gaps })}
      />
      <NumberField
        label="Number for no tip"
        help="What x and y both hold where there is none."
        value={log.missing}
        onChange={(missing) => chooseForLog(recording, { missing })}
      />
    </>
  );
}
