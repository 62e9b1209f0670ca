import type { Scene } from "../../core/types";
import type { Frame } from "../../worker/messages";

const MOST_COUNTS_KEPT = 2000;

/** Given the frame at which a session was told to stop, or nothing if another took its place first. */
export type StopListener = (frame: Frame | undefined) => void;

/** One showing of one trial. */
export class Session {
  /** The tissue time at which the page heard of its outcome. */
  overAtMs: number | undefined;
  /** Runs from when all that follows the outcome has been shown. */
  leavingTimer: ReturnType<typeof setTimeout> | undefined;
  /** The latest changes of the tip count. */
  counts: Scene["counts"] = [];
  private readonly controller = new AbortController();
  /** Aborts when another session takes its place. */
  readonly signal = this.controller.signal;

  constructor(
    /** Marks the worker's events, some of which arrive after the session is over. */
    readonly id: number,
    readonly run: string,
    readonly trial: number,
    readonly onStop?: StopListener,
  ) {}

  addCounts(counts: Scene["counts"]): void {
    if (counts.length > 0) this.counts = [...this.counts, ...counts].slice(-MOST_COUNTS_KEPT);
  }

  abort(): void {
    clearTimeout(this.leavingTimer);
    this.controller.abort();
    this.onStop?.(undefined);
  }
}
