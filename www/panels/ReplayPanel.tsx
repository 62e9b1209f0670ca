// The last 20 ms of an annihilating pair, up close.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Figure } from "../charts/Figure";
import { type FigureSpec, series } from "../charts/spec";
import { Field } from "../controls/Field";
import { model } from "../state/address";
import { isFilming, isPlaying, replays } from "../state/live/signals";
import { shortTrial } from "../state/trial-numbers";
import { usePainter } from "../tissue/use-painter";
import type { FilmedReplay } from "../worker/messages";

const nameOf = ({ ids, trial, time_ms }: FilmedReplay): string =>
  `Tips ${ids[0]} and ${ids[1]} at ${time_ms} ms of trial ${shortTrial(trial)}`;

function rangeFigure(replay: FilmedReplay | undefined, index: number): FigureSpec {
  const points = (replay?.frames ?? []).map((frame) => ({ x: frame.time_ms, y: frame.range_cm ?? 0 }));
  return {
    id: "replay-range",
    title: "The range R of the pair",
    help: "",
    x: { label: "Time from its last frame, ms", includes: [-20, 1] },
    y: { label: "Range R, cm", includes: [0] },
    series: [
      series("Range", "line", "model", points),
      series("The frame shown", "discs", "ink", points.slice(index, index + 1)),
    ],
    sample: "One live pair",
    waitingFor: replay
      ? undefined
      : isPlaying.value
        ? "a pair to annihilate in the live tissue"
        : "the tissue to be played",
  };
}

function CloseUp({ replay, index }: { replay: FilmedReplay; index: number }): JSX.Element {
  const canvas = usePainter((painter) => {
    painter.begin(replay.outline, model.value.colours.ramp[0]);
    const frame = replay.frames[index];
    if (!frame) return;
    const cells = replay.shape.columns * replay.shape.rows;
    painter.tissue(replay.shades.subarray(index * cells, (index + 1) * cells), replay.shape, model.value.colours);
    for (const { x_cm, y_cm, chirality } of frame.tips) painter.marker(x_cm, y_cm, chirality);
    painter.scaleBar();
  });
  return <canvas ref={canvas} role="img" aria-label="The tissue around the pair" />;
}

export function ReplayPanel(): JSX.Element {
  const [picked, pick] = useState<FilmedReplay>();
  const [index, setIndex] = useState(0);
  const recent = replays.value;
  useEffect(() => {
    isFilming.value = true;
    return () => {
      isFilming.value = false;
    };
  }, []);
  // The choice stays put as new events come, and goes when the tissue starts afresh.
  useEffect(() => pick((kept) => (recent.length > 0 ? (kept ?? recent[0]) : undefined)), [recent]);
  const frame = picked?.frames[index];
  const choices = [...new Set([...recent, ...(picked ? [picked] : [])])];
  const moment = !frame ? "" : frame.time_ms > 0 ? "both tips are gone" : `${-frame.time_ms} ms before the last frame`;
  if (!picked) return <Figure figure={rangeFigure(undefined, 0)} heightPx={170} />;
  return (
    <section class="card stack" aria-label="Annihilation replay">
      <Field
        label="Recent events of the live tissue"
        help="The wave front between the two tips runs into tissue that has not recovered, and shrinks to nothing."
        value={nameOf(picked)}
        options={choices.map((replay) => ({ value: nameOf(replay), name: nameOf(replay) }))}
        onChange={(name) => pick(choices.find((replay) => nameOf(replay) === name))}
      />
      <div class="close-up">
        <CloseUp replay={picked} index={index} />
        <Figure figure={rangeFigure(picked, index)} heightPx={170} />
      </div>
      <label class="field">
        Drag through the event{moment && `: ${moment}`}
        <input
          type="range"
          min={0}
          max={picked.frames.length - 1}
          value={index}
          onInput={(event) => setIndex(Number(event.currentTarget.value))}
        />
      </label>
    </section>
  );
}
