// How a film is cleaned, and which part of it is read.
import type { JSX } from "preact";
import { Field } from "../../controls/Field";
import { NumberField } from "../../controls/NumberField";
import { optionsOf } from "../../controls/SettingsForm";
import { Slider } from "../../controls/Slider";
import type { Edges, FilmOptions, FilmReading, PixelBox, Polarity } from "../../core/types";
import type { OpenedRecording } from "../../state/opened";
import { chooseForFilm } from "./choose";

type Props = { recording: OpenedRecording; reading: FilmReading };

const SLIDERS = [
  {
    key: "smoothing_px",
    label: "Smoothing in space",
    unit: "px",
    help: "Too little makes false pairs; too much loses tips.",
    range: { min: 0, max: 6, step: 0.1 },
  },
  {
    key: "smoothing_frames",
    label: "Smoothing in time",
    unit: "frames",
    unitOfOne: "frame",
    help: "More calms noise, and hides short-lived pairs.",
    range: { min: 0, max: 6, step: 0.1 },
  },
  {
    key: "level",
    label: "Level",
    unit: "",
    help: "Where the wave's edge is drawn, from rest to peak.",
    range: { min: 0.1, max: 0.9, step: 0.05 },
  },
] as const;
const POLARITIES: Record<Polarity, string> = { brightens: "Brighter", darkens: "Darker" };
const CROP_FIELDS: { key: keyof PixelBox; label: string }[] = [
  { key: "left", label: "Crop from x, px" },
  { key: "right", label: "Crop up to x, px" },
  { key: "top", label: "Crop from y, px" },
  { key: "bottom", label: "Crop up to y, px" },
];

export function FilmSliders({ recording, reading: { cleaning } }: Props): JSX.Element {
  const { film } = recording.choices;
  return (
    <div class="fields roomy">
      {SLIDERS.map(({ key, ...slider }) => {
        const value = film[key] ?? cleaning?.[key];
        if (value === undefined) return null;
        return (
          <Slider
            key={key}
            {...slider}
            value={value}
            isChosen={film[key] !== undefined}
            onChange={(value) => chooseForFilm(recording, { [key]: value })}
          />
        );
      })}
    </div>
  );
}

export function FilmChoices({ recording, reading }: Props): JSX.Element {
  const { film } = recording.choices;
  const { cleaning } = reading;
  const choose = (changes: FilmOptions): void => chooseForFilm(recording, changes);
  return (
    <div class="fields roomy">
      <Field
        label="Excited tissue is"
        help="A dye may darken or brighten."
        value={film.polarity ?? ""}
        options={[
          { value: "", name: cleaning && !film.polarity ? `${POLARITIES[cleaning.polarity]}, as found` : "As found" },
          ...Object.entries(POLARITIES).map(([value, name]) => ({ value, name })),
        ]}
        onChange={(polarity) => choose({ polarity: (polarity as Polarity) || undefined })}
      />
      <NumberField
        label="Pixel width, cm"
        help="Every length depends on it."
        value={film.pixel_cm}
        fallback={reading.pixel_cm || undefined}
        onChange={(cm) => choose({ pixel_cm: cm ?? undefined })}
      />
      <NumberField
        label="Frame interval, ms"
        help="Every time depends on it."
        value={film.frame_ms}
        fallback={reading.frame_ms || undefined}
        onChange={(ms) => choose({ frame_ms: ms ?? undefined })}
      />
    </div>
  );
}

/** Those that few films need. */
export function RareFilmChoices({ recording, reading }: Props): JSX.Element {
  const { film } = recording.choices;
  const choose = (changes: FilmOptions): void => chooseForFilm(recording, changes);
  const { columns = 0, rows = 0 } = reading.file_shape ?? {};
  const whole: PixelBox = { left: 0, top: 0, right: columns, bottom: rows };
  const count = (
    key: "first_frame" | "end_frame" | "channel" | "slice" | "lag_frames" | "humps",
    label: string,
    help: string,
    fallback?: number,
  ): JSX.Element => (
    <NumberField
      label={label}
      help={help}
      value={film[key]}
      fallback={fallback}
      isWhole
      onChange={(value) => choose({ [key]: value ?? undefined })}
    />
  );
  return (
    <>
      {reading.layout === "npy" && (
        <Field
          label="Axes of the array"
          help="Where time is."
          value={film.time_last ? "last" : "first"}
          options={[
            { value: "first", name: "time, y, x" },
            { value: "last", name: "y, x, time" },
          ]}
          onChange={(place) => choose({ time_last: place === "last" })}
        />
      )}
      {reading.channels > 1 && count("channel", "Channel", `From 1 to ${reading.channels}.`)}
      {reading.slices > 1 && count("slice", "Slice", `From 1 to ${reading.slices}.`)}
      {count("first_frame", "First frame", "Counting from 0.", 0)}
      {count("end_frame", "Up to frame", "The first that is left out.", reading.file_frames)}
      {CROP_FIELDS.map(({ key, label }) => (
        <NumberField
          key={key}
          label={label}
          help="Counting from 0."
          value={film.crop?.[key]}
          fallback={whole[key]}
          isWhole
          onChange={(px) => choose({ crop: { ...whole, ...film.crop, [key]: px ?? whole[key] } })}
        />
      ))}
      <Field
        label="Live tissue"
        help="auto, whole, disc:X:Y:RADIUS in px, or above:VALUE."
        value={film.mask ?? ""}
        placeholder="auto"
        onChange={(mask) => choose({ mask: mask.trim() || undefined })}
      />
      <Field
        label="A flicker of the lamp"
        help="It moves the whole picture, faster than the waves."
        value={film.steady_lamp ? "kept" : "removed"}
        options={[
          { value: "removed", name: "Taken out, if found" },
          { value: "kept", name: "Kept" },
        ]}
        onChange={(flicker) => choose({ steady_lamp: flicker === "kept" })}
      />
      <Field
        label="Edges of the film"
        help="Only a simulator's can wrap around."
        value={film.edges ?? "no-flux"}
        options={optionsOf(["no-flux", "periodic"])}
        onChange={(edges) => choose({ edges: edges as Edges })}
      />
      {count(
        "lag_frames",
        "Lag, frames",
        "The time over which the signal's change is taken.",
        reading.cleaning?.lag_frames,
      )}
      <NumberField
        label="Rise"
        help="How far the signal rises at a tip. A wave's front rises by more."
        value={film.rise}
        fallback={reading.cleaning?.rise}
        onChange={(rise) => choose({ rise: rise ?? undefined })}
      />
      {count("humps", "Humps in a beat", "1, or 2 as a motion signal has.", reading.cleaning?.humps)}
    </>
  );
}
