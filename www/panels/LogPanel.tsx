// An opened tip log: what was read, the means to correct it, and its tracks.
import type { JSX } from "preact";
import { Field } from "../controls/Field";
import { modelOptions, optionsOf } from "../controls/SettingsForm";
import type { LogOptions, Outline, Reading } from "../core/types";
import { notify } from "../state/notices";
import { type OpenedLog, openedFiles } from "../state/opened";
import { counted } from "../text/format";
import { TrackPlayer } from "./TrackPlayer";

const ROLES = {
  x: "The tip's place across.",
  y: "The tip's place down.",
  t: "The time of its frame.",
  frame: "Serves where there is no time.",
  particle: "Without it, tips are linked by distance.",
  chirality: "1 or −1, by which way it turns.",
  trial: "Tells separate observations apart.",
};

function summary(reading: Reading, { width_cm, height_cm }: Outline): string {
  const { layout, decimal_comma, unit, time_unit, edges, frames, frame_ms, tips, linking, rows_left_out } = reading;
  return (
    `Read as ${layout}${decimal_comma ? " with decimal commas" : ""}, in ${unit} and ${time_unit}, in a ${edges} box of ${width_cm} × ${height_cm} cm: ` +
    `${counted(frames, "frame")} ${frame_ms} ms apart, with ${counted(tips, "tip")} linked ${linking}. Rows left out: ${rows_left_out}.`
  );
}

function Corrections({ log }: { log: OpenedLog }): JSX.Element {
  const { file, box, options, reading } = log;
  const setBox = (key: string) => (value: string) =>
    openedFiles.analyzeLog(file, { options, box: { ...box, [key]: value } });
  const setOptions = (changes: Partial<LogOptions>): Promise<void> =>
    openedFiles.analyzeLog(file, { box, options: { ...options, ...changes } });
  const setNumber = (key: "pixel_cm" | "frame_ms") => (text: string) => {
    const value = Number(text.replace(",", "."));
    if (Number.isFinite(value)) setOptions({ [key]: text.trim() === "" ? null : value });
    else notify("files", [`"${text}" is not a number. Nothing was changed.`]);
  };
  const columns = [
    { value: "none", name: "(none)" },
    ...[...new Set(reading?.header)].filter(Boolean).map((name) => ({ value: name, name })),
  ];
  return (
    <div class="fields">
      <Field
        label="Unit of x and y"
        help="px are pixels of the given width."
        value={options.unit ?? (reading?.unit || "cm")}
        options={optionsOf(["cm", "mm", "um", "px"])}
        onChange={(unit) => setOptions({ unit })}
      />
      <Field
        label="Pixel width, cm"
        help="For a log in pixels."
        value={String(options.pixel_cm ?? "")}
        placeholder="0.025"
        onChange={setNumber("pixel_cm")}
      />
      {reading?.time_unit === "frames" ? (
        <Field
          label="Frame interval, ms"
          help="The log has frame numbers only."
          value={String(options.frame_ms ?? "")}
          placeholder="1"
          onChange={setNumber("frame_ms")}
        />
      ) : (
        <Field
          label="Unit of time"
          help="The frame interval comes from the data."
          value={options.time_unit ?? (reading?.time_unit || "ms")}
          options={optionsOf(["ms", "s", "us"])}
          onChange={(time_unit) => setOptions({ time_unit, frame_ms: null })}
        />
      )}
      <Field
        label="Width of the box, cm"
        help="The box begins at 0."
        value={box.size ?? ""}
        onChange={setBox("size")}
      />
      <Field
        label="Height of the box, cm"
        help="Auto makes a square."
        value={box.height ?? ""}
        onChange={setBox("height")}
      />
      <Field
        label="Edges of the box"
        help="Whether tips wrap around or meet walls."
        value={box.edges ?? ""}
        options={optionsOf(["periodic", "no-flux"])}
        onChange={setBox("edges")}
      />
      <Field
        label="Fit windows"
        help="Which model's spans of time the fits use."
        value={box.model ?? ""}
        options={modelOptions()}
        onChange={setBox("model")}
      />
      {columns.length > 1 &&
        Object.entries(ROLES).map(([role, help]) => (
          <Field
            key={role}
            label={`Column for ${role}`}
            help={help}
            value={reading?.columns[role] ?? "none"}
            options={columns}
            onChange={(name) => setOptions({ columns: { ...options.columns, [role]: name }, frame_ms: null })}
          />
        ))}
    </div>
  );
}

export function LogPanel({ log }: { log: OpenedLog }): JSX.Element {
  const { file, progress, reading, tips } = log;
  const outline = reading?.outline;
  const beneath = openedFiles.beneathLog.value?.names;
  const isRead = outline && tips && tips.length > 0;
  return (
    <section class="card stack" aria-label="Tip log">
      <h2>Tip log: {file.name}</h2>
      {progress !== undefined ? (
        <div class="row">
          <label class="inline">
            Reading <progress value={progress} />
          </label>
          <button type="button" onClick={() => openedFiles.closeLog()}>
            Cancel
          </button>
        </div>
      ) : (
        <div class="log">
          <div class="stack">
            <p data-testid="reading">
              {isRead ? summary(reading, outline) : "It could not be read as it stands. Correct what the notice names:"}
            </p>
            <Corrections log={log} />
            <div class="row">
              <button type="button" onClick={() => openedFiles.closeLog()}>
                Close this log
              </button>
              {beneath && (
                <span class="quiet">
                  {log.results ? "Closing it returns to" : "The figures are still those of"}{" "}
                  {beneath.length === 1 ? beneath[0] : counted(beneath.length, "pooled file")}.
                </span>
              )}
            </div>
          </div>
          {isRead && <TrackPlayer tips={tips} outline={outline} />}
        </div>
      )}
    </section>
  );
}
