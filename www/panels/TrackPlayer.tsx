// Plays back the first tracks of a tip log.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Outline } from "../core/types";
import { prefersStillness } from "../state/live/signals";
import { short } from "../text/format";
import { OUTLINE } from "../tissue/palette";
import { usePainter } from "../tissue/use-painter";

const TRAIL_FRAMES = 60;
const MS_PER_FRAME = 25;

/** In the list of tips: its frame, and then the fields of a `Tip` in their order. */
const NUMBERS_PER_TIP = 7;

interface Tip {
  timeMs: number;
  track: number;
  xCm: number;
  yCm: number;
  chirality: number;
  hasCrossedSeam: boolean;
}

function readTip(tips: Float64Array, at: number): Tip {
  const [, timeMs = 0, track = 0, xCm = 0, yCm = 0, chirality = 0, crossings = 0] = tips.subarray(
    at,
    at + NUMBERS_PER_TIP,
  );
  return { timeMs, track, xCm, yCm, chirality, hasCrossedSeam: crossings > 0 };
}

const byTrack = (tips: Tip[]): Map<number, Tip> => new Map(tips.map((tip) => [tip.track, tip]));

/** Where each frame's tips begin in the list, and where the last ends. */
function frameStarts(tips: Float64Array): number[] {
  const starts: number[] = [];
  for (let at = 0; at < tips.length; at += NUMBERS_PER_TIP)
    if (tips[at] !== tips[at - NUMBERS_PER_TIP]) starts.push(at);
  return [...starts, tips.length];
}

export function TrackPlayer({ tips, outline }: { tips: Float64Array; outline: Outline }): JSX.Element {
  const starts = useMemo(() => frameStarts(tips), [tips]);
  const frames = starts.length - 1;
  const [index, setIndex] = useState(0);
  const [isPlaying, setPlaying] = useState(!prefersStillness);
  useEffect(() => {
    const timer = isPlaying ? setInterval(() => setIndex((index) => (index + 1) % frames), MS_PER_FRAME) : undefined;
    return () => clearInterval(timer);
  }, [isPlaying, frames]);
  const tipsAt = (frame: number): Tip[] => {
    const from = starts[frame] ?? 0;
    const to = starts[frame + 1] ?? 0;
    return Array.from({ length: (to - from) / NUMBERS_PER_TIP }, (_, k) => readTip(tips, from + NUMBERS_PER_TIP * k));
  };
  const canvas = usePainter((painter) => {
    const pieces: number[] = [];
    let later = byTrack(tipsAt(index));
    for (let back = 1; back < TRAIL_FRAMES && back <= index; back++) {
      const earlier = tipsAt(index - back).filter(
        ({ timeMs, track }) => timeMs < (later.get(track)?.timeMs ?? -Infinity),
      );
      for (const { track, xCm, yCm, chirality } of earlier) {
        const next = later.get(track) as Tip;
        if (!next.hasCrossedSeam) pieces.push(xCm, yCm, next.xCm, next.yCm, back / TRAIL_FRAMES, chirality);
      }
      later = byTrack(earlier);
    }
    painter.begin(outline, OUTLINE);
    painter.trails(pieces);
    for (const { xCm, yCm, chirality } of tipsAt(index)) painter.marker(xCm, yCm, chirality);
    painter.scaleBar();
  });
  return (
    <div class="stack">
      <canvas ref={canvas} role="img" aria-label="The log's tips and their trails" data-testid="tracks" />
      <div class="row">
        <button type="button" class="steady" onClick={() => setPlaying(!isPlaying)}>
          {isPlaying ? "Pause" : "Play"}
        </button>
        <label class="field grows">
          {short(tipsAt(index)[0]?.timeMs ?? 0, 6)} ms
          <input
            type="range"
            min={0}
            max={frames - 1}
            value={index}
            onInput={(event) => setIndex(Number(event.currentTarget.value))}
          />
        </label>
      </div>
    </div>
  );
}
