// Plays back the first tracks of a table.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Outline } from "../../core/types";
import { OUTLINE, SCAR } from "../../tissue/palette";
import { usePainter } from "../../tissue/use-painter";
import { PlayBar, SHORTEST_SHOWING_MS } from "./PlayBar";
import { PlayedTips } from "./played-tips";

interface Props {
  tips: Float64Array;
  outline: Outline;
  isDish: boolean;
  /** No track goes on across a longer gap. */
  longestStepMs: number;
}

export function TrackPlayer({ tips, outline, isDish, longestStepMs }: Props): JSX.Element {
  const played = useMemo(() => new PlayedTips(tips), [tips]);
  const [sought, seek] = useState(0);
  const frame = Math.min(sought, played.frames - 1);
  const canvas = usePainter((painter) => {
    painter.begin(outline, OUTLINE);
    const radiusCm = outline.width_cm / 2;
    if (isDish) painter.ring(outline.left_cm + radiusCm, outline.top_cm + outline.height_cm / 2, radiusCm, SCAR, 1);
    played.paint(painter, frame, outline, longestStepMs);
    painter.scaleBar();
  });
  return (
    <>
      <canvas ref={canvas} role="img" aria-label="The table's tips and their trails" data-testid="tracks" />
      <PlayBar
        frames={played.frames}
        frame={frame}
        timeMs={played.timeMs(frame)}
        showingMs={SHORTEST_SHOWING_MS}
        onSeek={seek}
      />
    </>
  );
}
