// The merged sums of one gathering.
import { Gathered } from "../core/generated/core";
import type { Findings } from "../core/types";
import type { Misfit } from "./earlier";
import { OpeningTrials } from "./opening-trials";
import type { Share, StoredRecord } from "./records";
import { mergeAndFree, openSums, refusalOf } from "./sums";

export interface Statement {
  findings: Findings;
  resultFile: string;
  share: Share;
}

export class Book {
  readonly openingTrials = new OpeningTrials();
  /** This tab's finished trials, with those that its lane held from earlier visits. */
  private readonly finished: Gathered;
  /** The latest sums of each trial that is still running. */
  private readonly running = new Map<number, Gathered>();
  /** What other lanes hold. It is shown, but never stored again. */
  private readonly borrowed: Gathered;

  constructor(
    private readonly link: string,
    private readonly seed: number,
    private readonly lane: number,
  ) {
    this.finished = Gathered.empty(link);
    this.borrowed = Gathered.empty(link);
  }

  /** Gives the records that could not join. */
  restore(records: StoredRecord[]): Misfit[] {
    return records.flatMap((record) => {
      const reason = refusalOf(() => this.restoreOne(record));
      return reason === undefined ? [] : { ...record, reason };
    });
  }

  /** The first trial from this one on that is still to be run. */
  firstMissing(trial: number): number {
    const missing = this.finished.first_missing(this.seed, trial);
    return this.openingTrials.has(missing) ? this.firstMissing(missing + 1) : missing;
  }

  /** Replaces a trial's sums, or with no file withdraws them. A trial that is already finished stays as it is. */
  record(trial: number, resultFile: string | undefined, isFinal: boolean): void {
    this.running.get(trial)?.free();
    this.running.delete(trial);
    if (resultFile === undefined || this.firstMissing(trial) !== trial) return;
    if (isFinal) mergeAndFree(this.finished, openSums(resultFile));
    else this.running.set(trial, openSums(resultFile));
  }

  statement(): Statement {
    const all = this.finished.copy();
    try {
      for (const sums of this.running.values()) all.merge(sums);
      const share = { resultFile: all.result_file(), openingTrials: this.openingTrials.share() };
      all.merge(this.borrowed);
      this.openingTrials.mergeInto(all, this.seed);
      return { findings: all.findings(), resultFile: all.result_file(), share };
    } finally {
      all.free();
    }
  }

  free(): void {
    for (const sums of [this.finished, this.borrowed, ...this.running.values()]) sums.free();
  }

  private restoreOne({ resultFile, lane, openingTrial }: StoredRecord): void {
    if (lane === undefined) {
      this.checkKind(resultFile);
      // Its lane has since run the same trial numbers again.
      throw new Error("another version of this page set it aside");
    }
    if (openingTrial === undefined) {
      mergeAndFree(lane === this.lane ? this.finished : this.borrowed, openSums(resultFile));
    } else {
      this.checkKind(resultFile);
      this.openingTrials.restore(openingTrial, resultFile, lane === this.lane);
    }
  }

  /** Throws why a file cannot merge with today's trials. */
  private checkKind(resultFile: string): void {
    const empty = Gathered.empty(this.link);
    try {
      mergeAndFree(empty, openSums(resultFile));
    } finally {
      empty.free();
    }
  }
}
