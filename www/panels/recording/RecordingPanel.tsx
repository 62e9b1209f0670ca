// An opened film or table: its quality, what was read, the means to correct that, and its player.
import type { JSX } from "preact";
import { Warnings } from "../../controls/Warnings";
import type { Colours, FilmReading, Reading } from "../../core/types";
import type { OpenedRecording } from "../../state/opened";
import { counted, short } from "../../text/format";
import { ChiralityKeys } from "../../tissue/Legend";
import { FilmChoices, FilmSliders, RareFilmChoices } from "./FilmChoices";
import { FilmPlayer } from "./FilmPlayer";
import { QualityReport } from "./QualityReport";
import { RareTableChoices, TableChoices } from "./TableChoices";
import { LikeliestRoles, TablePreview } from "./TablePreview";
import { TrackingChoices } from "./TrackingChoices";
import { TrackPlayer } from "./TrackPlayer";

function summaryOfTable(reading: Reading): string {
  const { layout, decimal_comma, unit, time_unit, edges, frames, frame_ms, tips, linking, rows_left_out, outline } =
    reading;
  const tissue = reading.is_dish ? "round dish that fills a box" : `${edges} box`;
  return (
    `Read as ${layout}${decimal_comma ? " with decimal commas" : ""}, in ${unit} and ${time_unit}, in a ${tissue} of ${outline?.width_cm} × ${outline?.height_cm} cm: ` +
    `${counted(frames, "frame")} ${frame_ms} ms apart, with ${counted(tips, "tip")} linked ${linking}. Rows left out: ${rows_left_out}.`
  );
}

function summaryOfFilm({ frames, frame_ms, crop, pixel_cm, cleaning, tips }: FilmReading): string {
  const period = cleaning?.period_ms ? ` The waves repeat every ${short(cleaning.period_ms)} ms.` : "";
  return (
    `${counted(frames, "frame")} ${short(frame_ms, 6)} ms apart, of ${crop.right - crop.left} × ${crop.bottom - crop.top} pixels ${short(pixel_cm, 4)} cm wide, with ${counted(tips, "sighting")} of a tip. ` +
    `${Math.round(100 * (cleaning?.live_share ?? 0))}% of the picture is live tissue, and the noise is ${short(100 * (cleaning?.noise ?? 0), 2)}% of the signal.${period}`
  );
}

function Player({ recording, colours }: { recording: OpenedRecording; colours: Colours }): JSX.Element | null {
  const { analysis, projector } = recording;
  if (!analysis) return null;
  const { tips, hasMoreTips, outcome } = analysis;
  const { film, log } = outcome;
  const longestStepMs = log?.tracking ? (log.tracking.ranges.bridge_frames + 1.5) * log.frame_ms : 0;
  const hasChirality = (film ?? log)?.tracking?.quality.net_charge !== null;
  return (
    <section class="stage" aria-label="Player" aria-busy={recording.progress !== undefined}>
      {film && projector && <FilmPlayer projector={projector} reading={film} tips={tips} colours={colours} />}
      {log?.outline && (
        <TrackPlayer tips={tips} outline={log.outline} isDish={log.is_dish} longestStepMs={longestStepMs} />
      )}
      <div class="legend">
        {hasChirality && <ChiralityKeys />}
        {hasMoreTips && <span>Only the first tips are drawn. The figures have them all.</span>}
      </div>
    </section>
  );
}

export function RecordingPanel({
  recording,
  colours,
}: {
  recording: OpenedRecording;
  colours: Colours;
}): JSX.Element | null {
  const { analysis, results, projector } = recording;
  if (!analysis) return null;
  const { film, log, refusal } = analysis.outcome;
  // A refusal that a choice can mend names its flag.
  const isUnread = film ? !film.shape : !log?.layout && log?.header.length === 0 && log.sheets.length === 0;
  if (isUnread && refusal && !refusal.includes("--")) return <p data-testid="reading">It could not be read.</p>;
  const tracking = (film ?? log)?.tracking;
  const canPlay = Boolean(projector) || analysis.tips.length > 0;
  const summary = film ? summaryOfFilm(film) : log && summaryOfTable(log);
  return (
    <section class="stack" aria-label="Recording">
      {tracking && <QualityReport tracking={tracking} />}
      <div class={canPlay ? "split recording" : undefined}>
        {canPlay && <Player recording={recording} colours={colours} />}
        <div class="stack">
          {film && <FilmSliders recording={recording} reading={film} />}
          <p data-testid="reading">
            {refusal ? "It could not be read as it stands. The choices below may mend that." : summary}
          </p>
          <Warnings texts={results?.findings.warnings ?? []} />
          {log && <LikeliestRoles recording={recording} reading={log} />}
          {log && log.header.length > 0 && <TablePreview recording={recording} reading={log} />}
          {log && <TableChoices recording={recording} reading={log} />}
          {film && <FilmChoices recording={recording} reading={film} />}
          <details class="card" open={refusal && film ? true : undefined}>
            <summary>{film ? "Cropping, the mask and linking" : "Runs and linking"}</summary>
            <div class="fields">
              {log && <RareTableChoices recording={recording} />}
              {film && <RareFilmChoices recording={recording} reading={film} />}
              <TrackingChoices recording={recording} ranges={tracking?.ranges} />
            </div>
          </details>
        </div>
      </div>
    </section>
  );
}
