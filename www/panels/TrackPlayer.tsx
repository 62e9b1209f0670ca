// Plays back the first tracks of a tip log.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { prefersStillness } from "../state/live/signals";
import { short } from "../text/format";
import { OUTLINE } from "../tissue/palette";
import { usePainter } from "../tissue/use-painter";

const TRAIL_FRAMES = 60;
const MS_PER_FRAME = 25;

type Tip = [frame: number, timeMs: number, track: number, xCm: number, yCm: number, chirality: number];

/** Where each frame's tips begin in the list, and where the last ends. */
function frameStarts(tips: Float64Array): number[] {
  const starts: number[] = [];
  for (let at = 0; at < tips.length; at += 6) if (tips[at] !== tips[at - 6]) starts.push(at);
  return [...starts, tips.length];
}

export function TrackPlayer({ tips, sideCm }: { tips: Float64Array; sideCm: number }): JSX.Element {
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
    return Array.from({ length: (to - from) / 6 }, (_, k) => [...tips.subarray(from + 6 * k, from + 6 * k + 6)] as Tip);
  };
  const canvas = usePainter((painter) => {
    const pieces: number[] = [];
    let later = new Map(tipsAt(index).map((tip) => [tip[2], tip]));
    for (let back = 1; back < TRAIL_FRAMES && back <= index; back++) {
      const earlier = tipsAt(index - back).filter(([, timeMs, track]) => timeMs < (later.get(track)?.[1] ?? -Infinity));
      for (const [, , track, x, y, chirality] of earlier) {
        const [, , , nextX, nextY] = later.get(track) as Tip;
        // Trails break at the seam.
        if (Math.hypot(nextX - x, nextY - y) < sideCm / 2)
          pieces.push(x, y, nextX, nextY, back / TRAIL_FRAMES, chirality);
      }
      later = new Map(earlier.map((tip) => [tip[2], tip]));
    }
    painter.begin(sideCm, OUTLINE);
    painter.trails(pieces);
    for (const [, , , x, y, chirality] of tipsAt(index)) painter.marker(x, y, chirality);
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
          {short(tipsAt(index)[0]?.[1] ?? 0, 6)} ms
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
