// Opening the user's files, and saving results.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { download, stemOf } from "../controls/download";
import { openedFiles } from "../state/opened";
import type { Shown } from "../state/shown";
import { student } from "../state/trial-numbers";

export function OpenButton({ isPrimary = false }: { isPrimary?: boolean }): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const onPicked = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    openedFiles.open([...(input.files ?? [])]);
    input.value = "";
  };
  return (
    <>
      <button
        type="button"
        class={isPrimary ? "primary" : undefined}
        title="Open a film or a table of tips to analyse, result files to pool, or a saved link. You can also drop them on the page."
        onClick={() => picker.current?.click()}
      >
        Open files
      </button>
      <input ref={picker} type="file" multiple hidden onChange={onPicked} />
    </>
  );
}

function resultName({ source, model }: Shown): string {
  const recording = openedFiles.recording.value;
  if (source === "opened" && recording?.results) return `${stemOf(recording.file)}-results`;
  return `spiral-lab-${model.key}${source === "live" && student.value > 0 ? `-student-${student.value}` : ""}`;
}

/** A recording that is being read again still shows the figures of its earlier choices, which are not to be saved. */
export function SaveResultsButton({ data, isDisabled }: { data: Shown; isDisabled?: boolean }): JSX.Element {
  const save = (): void => {
    download(`${resultName(data)}.json`, new Blob([data.resultFile ?? ""], { type: "application/json" }));
  };
  return (
    <button
      type="button"
      title="Save a result file, which this page and the command line open."
      disabled={isDisabled || !data.findings?.frames || openedFiles.recording.value?.progress !== undefined}
      onClick={save}
    >
      Save results
    </button>
  );
}
