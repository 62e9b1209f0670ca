// Play, pause and seek, for a recording's player.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { prefersStillness } from "../../state/live/signals";
import { short } from "../../text/format";

export const SHORTEST_SHOWING_MS = 25;

interface Props {
  frames: number;
  frame: number;
  timeMs: number;
  /** How long a frame is shown. Without it, the frame has not been drawn yet, and playing waits. */
  showingMs?: number;
  onSeek: (frame: number) => void;
}

export function PlayBar({ frames, frame, timeMs, showingMs, onSeek }: Props): JSX.Element {
  const [isPlaying, setPlaying] = useState(!prefersStillness);
  useEffect(() => {
    if (!isPlaying || showingMs === undefined) return;
    const timer = setTimeout(() => onSeek((frame + 1) % frames), showingMs);
    return () => clearTimeout(timer);
  }, [isPlaying, showingMs, frame, frames, onSeek]);
  return (
    <div class="row">
      <button type="button" class="steady" onClick={() => setPlaying(!isPlaying)}>
        {isPlaying ? "Pause" : "Play"}
      </button>
      <label class="field grows">
        {short(timeMs, 6)} ms
        <input
          type="range"
          min={0}
          max={frames - 1}
          value={frame}
          onInput={(event) => onSeek(Number(event.currentTarget.value))}
        />
      </label>
    </div>
  );
}
