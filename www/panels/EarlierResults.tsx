import type { JSX } from "preact";
import { download } from "../controls/download";
import { model } from "../state/address";
import { ownGathering } from "../state/gatherings";
import { inPageWords } from "../state/messages";
import { openedFiles } from "../state/opened";
import { counted, short } from "../text/format";

/** What an earlier version of the page stored with these settings, and today's trials cannot join. */
export function EarlierResults(): JSX.Element {
  const all = ownGathering.value?.earlier.value ?? [];
  return (
    <>
      {all.map(({ reason, resultFile, findings }, index) => {
        const name = `spiral-lab-${model.value.key}-earlier-${index + 1}.json`;
        const file = (): File => new File([resultFile], name, { type: "application/json" });
        return (
          <div key={name} class="row" data-testid="earlier-results">
            <p>
              <b>Earlier results</b>
              {findings && `: ${short(findings.tissue_s)} s of tissue, ${counted(findings.trials, "trial")}`}. This
              record is kept apart, since {inPageWords(reason)}.
            </p>
            {findings && (
              <button
                type="button"
                title="Show their figures. Live returns to today's."
                onClick={() => openedFiles.open([file()])}
              >
                View earlier results
              </button>
            )}
            <button type="button" title="Save them as a result file." onClick={() => download(name, file())}>
              Save earlier results
            </button>
          </div>
        );
      })}
    </>
  );
}
