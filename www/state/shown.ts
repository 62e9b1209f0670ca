// Whose figures the views show: this device's, those of opened files, or the stored run's.
import { computed, signal } from "@preact/signals";
import type { Findings, Model, ModelStudy, PaperFigures } from "../core/types";
import { model, modelOf, run, setting } from "./address";
import { ownGathering } from "./gatherings";
import { fileOfModel } from "./models";
import { notify, RELOAD } from "./notices";
import { openedFiles } from "./opened";
import { useAnswer } from "./use-task";
import { atOnce } from "./workers";

const STUDY_URLS = import.meta.glob<string>("../stored/*.json", { eager: true, query: "?url", import: "default" });

export interface Shown {
  source: "live" | "stored" | "opened";
  /** Goes on every figure, so that an export still says whose it is. */
  label: string;
  model: Model;
  findings?: Findings;
  resultFile?: string;
  study?: ModelStudy;
}

const studies = signal<Record<string, ModelStudy>>({});
const requested = new Set<string>();

export const hasStoredStudy = ({ key }: Model): boolean => fileOfModel(STUDY_URLS, key) !== undefined;

/** The stored run of a model, which is fetched when first asked for. */
export function storedStudy({ key }: Model): ModelStudy | undefined {
  const url = fileOfModel(STUDY_URLS, key);
  if (url && !requested.has(key)) {
    requested.add(key);
    fetch(url)
      .then((response) => response.json())
      .then((study: ModelStudy) => {
        studies.value = { ...studies.value, [key]: study };
      })
      .catch(() => notify("stored", ["The stored run could not be downloaded."], RELOAD));
  }
  return studies.value[key];
}

export const liveFindings = computed(() => ownGathering.value?.statement.value?.findings);

export const shown = computed((): Shown => {
  const isInLesson = setting("view") === "lessons";
  if ((openedFiles.results.value || openedFiles.recording.value) && !isInLesson) {
    const { findings, resultFile } = openedFiles.results.value ?? {};
    return {
      source: "opened",
      label: "Opened files",
      model: findings ? modelOf(findings.model) : model.value,
      findings,
      resultFile,
    };
  }
  if (setting("data") === "stored" && !isInLesson && hasStoredStudy(model.value)) {
    const study = storedStudy(model.value);
    return { source: "stored", label: "Stored run", model: model.value, findings: study?.findings, study };
  }
  const resultFile = ownGathering.value?.statement.value?.resultFile;
  return { source: "live", label: "This device", model: model.value, findings: liveFindings.value, resultFile };
});

/** Changes when the data shown are other data, and not when they only grow. */
export const dataName = computed(() => {
  const { source, findings } = shown.value;
  return `${source} ${findings?.settings} ${run.value} ${source === "opened" ? findings?.frames : ""}`;
});

/** Nothing for a model that the paper does not have. */
export function usePaper({ key }: Model): PaperFigures | undefined {
  return useAnswer(atOnce, "paperFigures", [`model=${key}`]) ?? undefined;
}

/** A mask or a scar is a wall too. */
export const hasWalls = (findings: Findings | undefined): boolean =>
  findings?.protocol.outline.edges === "no-flux" || (findings?.derived.wall_cm?.highest ?? 0) > 0;
