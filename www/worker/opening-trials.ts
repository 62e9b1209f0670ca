// The trials that links open with. Every tab and every reload shows these again from the start, so they belong to no
// lane. A trial is a pure function of its number, so its longest showing holds all the others, and that alone counts.
import type { Gathered } from "../core/generated/core";
import type { Findings } from "../core/types";
import type { Share } from "./records";
import { mergeAndFree, openSums } from "./sums";

interface Showing {
  resultFile: string;
  progress: number;
  /** This tab's lane stores it. */
  isOwn: boolean;
}

/** Orders the showings of one trial. One that saw the outcome is ahead of one that was cut at the same frame. */
export function progressOf(sums: Gathered): number {
  const { frames, terminations }: Findings = sums.findings();
  return frames + terminations.endings + terminations.reentries;
}

function showingOf(resultFile: string, isOwn: boolean): Showing {
  const sums = openSums(resultFile);
  try {
    return { resultFile, isOwn, progress: progressOf(sums) };
  } finally {
    sums.free();
  }
}

export class OpeningTrials {
  /** The longest of each trial's showings that are over. */
  private readonly past = new Map<number, Showing>();
  /** The latest sums of each trial that this tab has shown, or none if a touch has withdrawn them. */
  private readonly latest = new Map<number, Showing | undefined>();

  has(trial: number): boolean {
    return this.longest(trial) !== undefined;
  }

  restore(trial: number, resultFile: string, isOwn: boolean): void {
    this.keep(trial, showingOf(resultFile, isOwn));
  }

  record(trial: number, resultFile: string | undefined, isFinal: boolean): void {
    const showing = resultFile === undefined ? undefined : showingOf(resultFile, true);
    const previous = this.latest.get(trial);
    const hasRestarted = showing && previous && showing.progress < previous.progress;
    if (hasRestarted) this.keep(trial, previous);
    if (showing && isFinal) this.keep(trial, showing);
    this.latest.set(trial, showing);
  }

  /** Leaves out the trials that `all` holds already, as one that a lane has run. */
  mergeInto(all: Gathered, seed: number): void {
    for (const trial of new Set([...this.past.keys(), ...this.latest.keys()])) {
      const showing = this.longest(trial);
      if (showing && all.first_missing(seed, trial) === trial) mergeAndFree(all, openSums(showing.resultFile));
    }
  }

  share(): Share["openingTrials"] {
    return [...this.latest.keys()].map((trial) => {
      const showing = this.longest(trial);
      return { trial, resultFile: showing?.isOwn ? showing.resultFile : undefined };
    });
  }

  private keep(trial: number, showing: Showing): void {
    if (showing.progress > (this.past.get(trial)?.progress ?? -1)) this.past.set(trial, showing);
  }

  private longest(trial: number): Showing | undefined {
    const past = this.past.get(trial);
    const latest = this.latest.get(trial);
    return latest && latest.progress > (past?.progress ?? -1) ? latest : past;
  }
}
