// Whose figures the views show: this device's, those of opened files, or the stored run's.
import { computed, signal } from "@preact/signals";
import type { Findings, ModelStudy, PaperFigures } from "../core/types";
import fkStudyUrl from "../stored/fk.json?url";
import lrStudyUrl from "../stored/lr.json?url";
import { model, setting } from "./address";
import { ownGathering } from "./gatherings";
import { notify, RELOAD } from "./notices";
import { openedFiles } from "./opened";
import { useAnswer } from "./use-task";
import { atOnce } from "./workers";

export type Model = "fk" | "lr";

export interface Shown {
  source: "live" | "stored" | "opened";
  /** Goes on every figure, so that an export still says whose it is. */
  label: string;
  model: Model;
  findings?: Findings;
  resultFile?: string;
  study?: ModelStudy;
}

const studies = signal<Partial<Record<Model, ModelStudy>>>({});
const requested = new Set<Model>();

/** The stored run of a model, which is fetched when first asked for. */
export function storedStudy(which: Model): ModelStudy | undefined {
  if (!requested.has(which)) {
    requested.add(which);
    fetch(which === "fk" ? fkStudyUrl : lrStudyUrl)
      .then((response) => response.json())
      .then((study: ModelStudy) => {
        studies.value = { ...studies.value, [which]: study };
      })
      .catch(() => notify("stored", ["The stored run could not be downloaded."], RELOAD));
  }
  return studies.value[which];
}

export const liveFindings = computed(() => ownGathering.value?.statement.value?.findings);

export const shown = computed((): Shown => {
  const isInLesson = setting("view") === "lessons";
  if ((openedFiles.results.value || openedFiles.log.value) && !isInLesson) {
    const { findings, resultFile } = openedFiles.results.value ?? {};
    return {
      source: "opened",
      label: "Opened files",
      model: findings?.settings.includes("model=lr") ? "lr" : "fk",
      findings,
      resultFile,
    };
  }
  if (setting("data") === "stored" && !isInLesson) {
    const study = storedStudy(model.value);
    return { source: "stored", label: "Stored run", model: model.value, findings: study?.findings, study };
  }
  const resultFile = ownGathering.value?.statement.value?.resultFile;
  return { source: "live", label: "This device", model: model.value, findings: liveFindings.value, resultFile };
});

export function usePaper(which: Model): PaperFigures | undefined {
  return useAnswer(atOnce, "paperFigures", [`model=${which}`]);
}
