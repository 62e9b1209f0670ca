// Chooses whose figures are shown, and holds the pool's and the files' controls.
import type { JSX } from "preact";
import { ConfirmButton } from "../controls/ConfirmButton";
import { Warnings } from "../controls/Warnings";
import { change, describe, model, run, setting } from "../state/address";
import { ownGathering, startAfresh } from "../state/gatherings";
import { openedFiles } from "../state/opened";
import { isPoolPaused, poolSize } from "../state/pool";
import { hasStoredStudy, type Shown, shown } from "../state/shown";
import { storage } from "../state/storage";
import { student } from "../state/trial-numbers";
import { settingsInWords } from "../state/words";
import { counted, short } from "../text/format";
import { EarlierResults } from "./EarlierResults";
import { OpenButton, SaveResultsButton } from "./FileButtons";

export function Status({ data, isRecording }: { data: Shown; isRecording?: boolean }): JSX.Element {
  const { source, findings } = data;
  const amount = findings
    ? `${settingsInWords(findings.settings)}: ${short(findings.tissue_s)} s of tissue, ${counted(findings.trials, "trial")}, ${counted(findings.pairs, "pair")}.`
    : "";
  if (source === "stored") {
    return (
      <p data-testid="data-status">
        <b>Stored run, not live.</b> It ships with the page. {amount}
      </p>
    );
  }
  if (source === "opened") {
    const names = openedFiles.results.value?.names ?? [];
    return (
      <p data-testid="data-status">
        <b>{counted(names.length, "opened file")}</b> {names.length > 0 && `(${names.join(", ")}). `}
        {isRecording && "Analysed as for "}
        {amount}
      </p>
    );
  }
  return (
    <p data-testid="data-status">
      <b>Live from this device.</b> {amount}{" "}
      {setting("data") === "stored" && `There is no stored run of ${model.value.name} cells. `}
      {student.value > 0 && `You are student ${student.value} of a class: save your results and hand in the file. `}
      {ownGathering.value?.failure.value}{" "}
      {!storage.isWorking.value && "This browser is not storing them, so save your results before you leave."}
    </p>
  );
}

function PoolControls(): JSX.Element {
  const sizes = new Set([
    "auto",
    ...Array.from({ length: Math.min(navigator.hardwareConcurrency || 2, 16) + 1 }, (_, size) => String(size)),
    setting("workers"),
  ]);
  return (
    <>
      <label class="inline" title={describe("workers").help}>
        Workers
        <select value={setting("workers")} onChange={(event) => change({ workers: event.currentTarget.value })}>
          {[...sizes].map((size) => (
            <option key={size} value={size}>
              {size === "auto" && setting("workers") === "auto" ? `auto (${poolSize.value})` : size}
            </option>
          ))}
        </select>
      </label>
      <button
        type="button"
        title="Stop or restart the background workers."
        onClick={() => {
          isPoolPaused.value = !isPoolPaused.value;
        }}
      >
        {isPoolPaused.value ? "Resume workers" : "Pause workers"}
      </button>
      <ConfirmButton
        key={run.value}
        label="Clear"
        help="Delete what was gathered with these settings."
        question="Delete all statistics gathered with these settings, in every tab and by earlier versions?"
        answer="Delete"
        onConfirm={startAfresh}
      />
    </>
  );
}

export function DataBar(): JSX.Element {
  const data = shown.value;
  const choose = (source: "live" | "stored"): void => {
    openedFiles.close();
    change({ data: source });
  };
  return (
    <section class={`card data-bar ${data.source}`} aria-label="Data">
      <div class="row">
        <div class="switch">
          <button
            type="button"
            title="What this device has computed."
            aria-pressed={data.source === "live"}
            onClick={() => choose("live")}
          >
            Live
          </button>
          <button
            type="button"
            title="The finished figures of a long run that ships with the page."
            aria-pressed={data.source === "stored"}
            disabled={!hasStoredStudy(model.value)}
            onClick={() => choose("stored")}
          >
            Stored run
          </button>
        </div>
        <OpenButton />
        {data.source !== "stored" && <SaveResultsButton data={data} />}
        {data.source === "live" && <PoolControls />}
      </div>
      <Status data={data} />
      {data.source !== "stored" && <Warnings texts={data.findings?.warnings ?? []} />}
      {data.source === "live" && <EarlierResults />}
      <details class="quiet">
        <summary>What these controls do</summary>
        <p>
          <b>Live</b> shows what this device computes, and <b>Stored run</b> a long run that ships with the page.{" "}
          <b>Open files</b>, or dropping them on the page, pools result files or analyses a film or a table of tips.{" "}
          <b>Save results</b> writes a result file. <b>Workers</b> run more trials in the background, and can be paused.{" "}
          <b>Clear</b> deletes what was gathered with these settings.
        </p>
      </details>
    </section>
  );
}
