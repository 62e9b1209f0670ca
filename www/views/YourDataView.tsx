// The visitor's own film or table of tips, and the statistics of it.
import type { JSX } from "preact";
import { Answer } from "../controls/Answer";
import { Fold } from "../controls/Fold";
import { Defined } from "../controls/Term";
import { plainMean, Tile } from "../controls/Tile";
import { Warnings } from "../controls/Warnings";
import type { Findings, PaperFigures } from "../core/types";
import { Status } from "../panels/DataBar";
import { OpenButton, SaveResultsButton } from "../panels/FileButtons";
import { TableOne } from "../panels/PaperTables";
import { ExampleButton, SaveTipsButton } from "../panels/recording/RecordingButtons";
import { RecordingPanel } from "../panels/recording/RecordingPanel";
import { AttractionFigures, CountFigures, MoreFigures } from "../panels/StatisticsFigures";
import { accentOf } from "../state/models";
import { type OpenedRecording, openedFiles } from "../state/opened";
import { useNullControl } from "../state/outlook";
import { type Shown, shown, usePaper } from "../state/shown";
import { counted } from "../text/format";
import { attractionAnswer } from "../text/verdicts/motion";
import { predictionByRates } from "../text/verdicts/times";

const NO_PREDICTION = "These births and deaths give no prediction. A longer recording may.";

function Invitation(): JSX.Element {
  return (
    <article class="prose">
      <h2>Measure your own spirals</h2>
      <p>
        Spiral Lab finds the tips in your recording, follows them, and gives the same statistics as for its own tissue.
      </p>
      <div class="drop-zone">
        <p>
          <b>Drop a film or a table of tips here.</b>
          <br />
          It is read on this device, and never leaves it.
        </p>
        <div class="row">
          <OpenButton isPrimary />
          <ExampleButton />
        </div>
      </div>
      <div class="pair">
        <div>
          <h3>A film</h3>
          <p>
            A TIFF stack from a camera or ImageJ, or a NumPy array (.npy) from a simulator. The light, the noise and the
            rim of a dish are found from the film.
          </p>
        </div>
        <div>
          <h3>A table of tips</h3>
          <p>
            CSV, text or Excel (.xlsx), as trackpy, TrackMate, ImageJ, MATLAB or R write it. It needs x, y, and a time
            or a frame number.
          </p>
        </div>
      </div>
    </article>
  );
}

function Closing({ recording }: { recording: OpenedRecording }): JSX.Element {
  const { progress } = recording;
  const beneath = openedFiles.beneathRecording.value?.names;
  return (
    <>
      <button type="button" onClick={() => openedFiles.closeRecording()}>
        {progress === undefined ? "Close" : "Cancel"}
      </button>
      {progress !== undefined && (
        <label class="inline">
          Reading <progress value={progress} />
        </label>
      )}
      {beneath && (
        <span class="quiet">
          Closing it returns to {beneath.length === 1 ? beneath[0] : counted(beneath.length, "pooled file")}.
        </span>
      )}
    </>
  );
}

function Headlines({ findings }: { findings: Findings }): JSX.Element {
  const { mean_tips, lifetime_ms, a_plus_2d, termination_time_s, plain } = findings;
  return (
    <dl class="tiles four" data-testid="headlines">
      <Tile
        name="Mean tips"
        help="The tip count, averaged over time."
        estimate={mean_tips}
        early={plainMean(plain.mean_tips)}
        waitingFor={findings.counts.waiting_for}
      />
      <Tile
        name="Pair lifetime Γ"
        help="The mean age of the younger tip when a pair annihilates."
        unit="ms"
        estimate={lifetime_ms}
        early={plainMean(plain.lifetime_ms)}
        waitingFor={findings.lifetimes.waiting_for}
      />
      <Tile
        name="Attraction and wandering a + 2D"
        help="How fast annihilating pairs close in."
        unit="cm²/s"
        estimate={a_plus_2d}
        waitingFor={findings.opm.waiting_for}
      />
      <Tile
        name="Time until the chaos ends, τ"
        help="The mean time until the last tip goes."
        unit="s"
        estimate={termination_time_s}
        waitingFor={findings.terminations.waiting_for}
      />
    </dl>
  );
}

function Attraction({ data, paper }: { data: Shown; paper?: PaperFigures }): JSX.Element {
  const control = useNullControl(data).result;
  return (
    <>
      <Answer question="The forward test and its control" text={attractionAnswer(data.findings, control)} />
      <AttractionFigures sources={{ ...data, paper, control }} />
    </>
  );
}

function Statistics({ data, findings }: { data: Shown; findings: Findings }): JSX.Element {
  const paper = usePaper(data.model);
  return (
    <section class="stack" aria-label="Statistics" aria-busy={openedFiles.recording.value?.progress !== undefined}>
      <Headlines findings={findings} />
      <p data-testid="predicted-end">
        <b>When would this chaos end?</b> <Defined text={predictionByRates(findings) || NO_PREDICTION} />
      </p>
      <CountFigures sources={{ ...data, paper }} />
      <Fold title="Do these tips attract each other?">
        <Attraction data={data} paper={paper} />
      </Fold>
      <MoreFigures sources={{ ...data, paper }} />
      <Fold title="All the numbers">
        <TableOne data={data} paper={paper} />
      </Fold>
    </section>
  );
}

export function YourDataView(): JSX.Element {
  const data = shown.value;
  if (data.source !== "opened") return <Invitation />;
  const recording = openedFiles.recording.value;
  // Until a recording is read, the figures are of the files beneath it. Only the status, which names those, may show.
  const findings = recording && !recording.results ? undefined : data.findings;
  return (
    <div class="stack" style={accentOf(data.model)}>
      <div class="row">
        <h2 class="grows file-name">{recording?.file.name ?? "Result files"}</h2>
        <OpenButton />
        {recording && <SaveTipsButton key={recording.file.name} recording={recording} />}
        <SaveResultsButton data={data} isDisabled={!findings} />
        {recording ? (
          <Closing recording={recording} />
        ) : (
          <button type="button" onClick={() => openedFiles.close()}>
            Close
          </button>
        )}
      </div>
      {recording ? (
        <RecordingPanel recording={recording} colours={data.model.colours} />
      ) : (
        <Warnings texts={findings?.warnings ?? []} />
      )}
      {data.findings && <Status data={data} isRecording={Boolean(recording)} />}
      {findings && findings.frames > 0 && <Statistics data={data} findings={findings} />}
    </div>
  );
}
