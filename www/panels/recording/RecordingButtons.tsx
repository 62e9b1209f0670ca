// The buttons that set a reader to work: making the example film, and saving a recording's tips.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { download, stemOf } from "../../controls/download";
import { type OpenedRecording, openedFiles } from "../../state/opened";
import { forCore, withReader } from "../../state/recording-reader";
import { reportUnexpected } from "../../state/workers";
import type { Call } from "../../worker/client";

interface Props {
  label: string;
  busyLabel: string;
  help: string;
  isDisabled?: boolean;
  make: (call: Call) => Promise<Blob>;
  onMade: (blob: Blob) => void;
}

/** Its job ends if the button leaves the page. */
function ReaderButton({ label, busyLabel, help, isDisabled, make, onMade }: Props): JSX.Element {
  const [job, setJob] = useState<AbortController>();
  const [share, setShare] = useState(0);
  useEffect(() => () => job?.abort(), [job]);
  const start = (): void => {
    if (job) return;
    const started = new AbortController();
    setJob(started);
    setShare(0);
    withReader(make, setShare, started.signal)
      .then(onMade, reportUnexpected)
      .finally(() => setJob(undefined));
  };
  return (
    <button type="button" title={help} disabled={isDisabled} aria-busy={job !== undefined} onClick={start}>
      {job ? `${busyLabel}…${share > 0 ? ` ${Math.round(100 * share)}%` : ""}` : label}
    </button>
  );
}

export function ExampleButton(): JSX.Element {
  return (
    <ReaderButton
      label="Example film"
      busyLabel="Simulating"
      help="Simulate a round dish here, as a noisy camera would film it, and analyse that film."
      make={(call) => call("exampleFilm")}
      onMade={(film) => openedFiles.open([new File([film], "example-film.tif")])}
    />
  );
}

export function SaveTipsButton({ recording }: { recording: OpenedRecording }): JSX.Element {
  const { file, choices, results, progress } = recording;
  return (
    <ReaderButton
      label="Save tips"
      busyLabel="Saving"
      help="Save every tip as CSV, linked into tracks and with the gaps bridged."
      isDisabled={!results || progress !== undefined}
      make={(call) => call("tipLog", file, forCore(choices))}
      onMade={(log) => download(`${stemOf(file)}-tips.csv`, log)}
    />
  );
}
