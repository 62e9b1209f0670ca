// Keeps a gathering for the settings on screen, and one for each arm of the link's experiment.

import { computed, effect, signal, untracked } from "@preact/signals";
import { read_link } from "../core/generated/starter";
import type { Link } from "../core/types";
import { run, setting } from "./address";
import { onClearingElsewhere } from "./clearings";
import { Gathering } from "./gathering";
import { books } from "./live/books";
import { liveTrial } from "./live/trial";
import { inPageWords } from "./messages";
import { messageOf, notify } from "./notices";
import { startPool, trialSources } from "./pool";
import { student } from "./trial-numbers";
import { analyst, analystsReplaced, reportUnexpected } from "./workers";

export interface Experiment {
  key: string;
  arms: { value: number; run: string }[];
}

export const experiment = signal<Experiment | undefined>(undefined);
export const gatherings = signal<Gathering[]>([]);
export const gatheringOf = (run: string): Gathering | undefined =>
  gatherings.value.find((gathering) => gathering.run === run);
export const ownGathering = computed(() => gatheringOf(run.value));

function keepGatherings(runs: string[], student: number): void {
  const isWanted = (gathering: Gathering): boolean => runs.includes(gathering.run) && gathering.student === student;
  for (const gathering of gatherings.value.filter((gathering) => !isWanted(gathering))) gathering.close("store");
  const kept = gatherings.value.filter(isWanted);
  gatherings.value = [...new Set(runs)].map(
    (run) => kept.find((gathering) => gathering.run === run) ?? new Gathering(run, student),
  );
}

/** `list` holds the values of `key`, as a link does. */
async function planExperiment(baseRun: string, key: string, list: string, signal: AbortSignal): Promise<void> {
  experiment.value = undefined;
  notify("experiment");
  if (key === "none" || list === "none") return;
  const values = list.split("_").map(Number);
  try {
    const links = await analyst("armLinks", baseRun, key, values);
    const arms = values.map((value, index) => ({ value, run: (read_link(links[index] ?? "") as Link).run }));
    if (!signal.aborted) experiment.value = { key, arms };
  } catch (error) {
    if (!signal.aborted) notify("experiment", [`The experiment cannot run: ${inPageWords(messageOf(error))}.`]);
  }
}

function followExperiment(): void {
  // Computed, so that a change to another setting does not plan it again.
  const sweptKey = computed(() => setting("sweep"));
  const sweptValues = computed(() => setting("values"));
  // A run leaves out a height that equals the size, but the arms of a sweep over the size must keep it.
  const base = computed(() => `${run.value} height=${setting("height")}`);
  effect(() => {
    const baseRun = base.value;
    const key = sweptKey.value;
    const list = sweptValues.value;
    const controller = new AbortController();
    untracked(() => planExperiment(baseRun, key, list, controller.signal));
    return () => controller.abort();
  });
}

function startAgain(old: Gathering, fate: "forget" | "drop"): void {
  old.close(fate);
  gatherings.value = gatherings.value.map((gathering) =>
    gathering === old ? new Gathering(old.run, old.student) : gathering,
  );
  if (old.run === run.value) liveTrial.restart();
}

/** Deletes what every tab has gathered with the settings on screen, and starts again. */
export function startAfresh(): void {
  if (ownGathering.value) startAgain(ownGathering.value, "forget");
}

function followClearings(): void {
  onClearingElsewhere((owner) => {
    const gathering = gatheringOf(owner.run);
    if (gathering?.student === owner.student) gathering.isCleared.value = true;
  });
  effect(() => {
    const cleared = gatherings.value.find((gathering) => gathering.isCleared.value);
    if (cleared) untracked(() => startAgain(cleared, "drop"));
  });
}

function reopenLostBooks(): void {
  gatherings.value = gatherings.value.map((lost) => {
    const reopened = new Gathering(lost.run, lost.student, lost);
    lost.close("drop");
    return reopened;
  });
}

export function startGathering(): void {
  followExperiment();
  followClearings();
  analystsReplaced.subscribe(reopenLostBooks);
  effect(() => {
    const armRuns = experiment.value?.arms.map((arm) => arm.run) ?? [];
    const runs = [run.value, ...armRuns];
    const number = student.value;
    untracked(() => keepGatherings(runs, number));
  });
  effect(() => {
    trialSources.value = gatherings.value.filter((gathering) => gathering.failure.value === undefined);
  });
  startPool();
  books.setKeeper({
    record: (run, trial, resultFile, isFinal) => {
      gatheringOf(run)?.recordOnScreen(trial, resultFile, isFinal).catch(reportUnexpected);
    },
    nextTrial: async (after) => (await ownGathering.value?.nextOnScreen(after).catch(() => undefined)) ?? after + 1,
  });
}
