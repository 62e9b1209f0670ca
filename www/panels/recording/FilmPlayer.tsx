// Plays a film, raw or cleaned, with its tips and their trails over it.
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Colours, FilmPicture, FilmReading } from "../../core/types";
import { reportUnexpected } from "../../state/workers";
import { OUTLINE } from "../../tissue/palette";
import { usePainter } from "../../tissue/use-painter";
import type { Remote } from "../../worker/client";
import { PlayBar, SHORTEST_SHOWING_MS } from "./PlayBar";
import { PlayedTips } from "./played-tips";

/** A beat takes at least this long on screen, which keeps it under three flashes a second. */
const SHORTEST_BEAT_MS = 500;
/** Few, so that chaos with no clear period plays too slowly rather than too fast. */
const FRAMES_OF_AN_UNKNOWN_BEAT = 10;
/** Short of white, so that a white marker stands out. */
const GREYS: Colours["ramp"] = ["#000000", "#404040", "#808080", "#c0c0c0"];
const KINDS: { kind: FilmPicture; name: string; help: string }[] = [
  { kind: "raw", name: "Raw", help: "The film as it was recorded. Dead tissue is dimmed." },
  { kind: "cleaned", name: "Cleaned", help: "From rest to full excitation, as the tips are found in it." },
];

interface Wish {
  projector: Remote;
  frame: number;
  kind: FilmPicture;
}

interface Picture extends Wish {
  shades: Uint8Array;
}

/** The latest picture that has come. One is asked for at a time, so that dragging the slider builds no queue. */
function usePicture({ projector, frame, kind }: Wish): { picture?: Picture; isAsWished: boolean } {
  const [latest, setLatest] = useState<Picture>();
  const waitingFor = useRef<Remote | undefined>(undefined);
  const picture = latest?.projector === projector ? latest : undefined;
  const isAsWished = picture?.frame === frame && picture.kind === kind;
  // A picture that has come, but is no longer the wished one, makes this ask again.
  useEffect(() => {
    if (isAsWished || waitingFor.current === projector) return;
    waitingFor.current = projector;
    projector.call("filmPicture", frame, kind).then((shades) => {
      waitingFor.current = undefined;
      if (shades) setLatest({ projector, frame, kind, shades });
    }, reportUnexpected);
  }, [projector, frame, kind, isAsWished, picture]);
  return { picture, isAsWished };
}

interface Props {
  projector: Remote;
  reading: FilmReading;
  tips: Float64Array;
  colours: Colours;
}

export function FilmPlayer({ projector, reading, tips, colours }: Props): JSX.Element {
  const { frames, frame_ms, outline, shape, cleaning } = reading;
  const played = useMemo(() => new PlayedTips(tips), [tips]);
  const playedFrames = useMemo(() => played.byFilmFrame(frame_ms), [played, frame_ms]);
  const greys = useMemo(() => ({ ...colours, ramp: GREYS }), [colours]);
  const [sought, seek] = useState(0);
  const [kind, setKind] = useState<FilmPicture>("cleaned");
  const frame = Math.min(sought, frames - 1);
  const { picture, isAsWished } = usePicture({ projector, frame, kind });
  const canvas = usePainter((painter) => {
    if (!outline || !shape || !picture) return;
    painter.begin(outline, OUTLINE);
    painter.voltage(picture.shades, shape, picture.kind === "raw" ? greys : colours);
    const withTips = playedFrames.get(picture.frame);
    if (withTips !== undefined) played.paint(painter, withTips, outline, 1.5 * frame_ms);
    painter.scaleBar();
  });
  const framesPerBeat = cleaning?.period_ms ? cleaning.period_ms / frame_ms : FRAMES_OF_AN_UNKNOWN_BEAT;
  const showingMs = Math.max(SHORTEST_SHOWING_MS, SHORTEST_BEAT_MS / framesPerBeat);
  return (
    <>
      <canvas ref={canvas} role="img" aria-label="The film, with its tips and their trails" data-testid="film" />
      <div class="row">
        <div class="grows">
          <PlayBar
            frames={frames}
            frame={frame}
            timeMs={frame * frame_ms}
            showingMs={isAsWished ? showingMs : undefined}
            onSeek={seek}
          />
        </div>
        <div class="switch">
          {KINDS.map((it) => (
            <button
              key={it.kind}
              type="button"
              title={it.help}
              aria-pressed={it.kind === kind}
              onClick={() => setKind(it.kind)}
            >
              {it.name}
            </button>
          ))}
        </div>
      </div>
    </>
  );
}
