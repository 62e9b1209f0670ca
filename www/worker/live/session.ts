// One trial on screen: its tissue, its clock, and what the page has yet to hear of it.
import { Tissue } from "../../core/generated/starter";
import type { Replay } from "../../core/types";
import { type Extras, emit, type Frame, type Pace, type Plan } from "../messages";
import { Effort } from "./effort";

/** Messages are heard between slices of this length. */
const SLICE_MS = 10;
const MS_BETWEEN_RESULTS = 1000;
/** Tissue that settles, or replays to a moment, runs flat out at any chosen speed. Stills this far apart cannot flash. */
const MS_BETWEEN_STILLS = 300;
/** A device that falls behind owes at most this much real time, and does not race to catch up. */
const MOST_OWED_MS = 100;

export class Session {
  private readonly tissue: Tissue;
  private readonly skipMs: number;
  private readonly effort = new Effort();
  private shownAtMs = performance.now();
  private reportedAtMs = performance.now();
  private stopMs: number;
  private isSeeking: boolean;
  /** The tissue time that the clock has reached. */
  private dueMs = 0;
  private hasNewFrame = true;
  private hasNewResults = false;
  private hasSentFinalResults = false;
  private hasNewElectrodes = true;

  constructor(
    readonly id: number,
    { link, trial, seekMs, stopMs, skipMs }: Plan,
  ) {
    this.tissue = new Tissue(link, trial, true);
    this.skipMs = skipMs ?? 0;
    this.stopMs = seekMs ?? stopMs ?? Infinity;
    this.isSeeking = seekMs !== undefined;
  }

  get owesResults(): boolean {
    return this.hasNewResults;
  }

  /** Moves the clock on by `elapsedMs` of real time, computes one slice, and gives whether the tissue is still behind. */
  compute(pace: Pace, elapsedMs: number): boolean {
    const { tissue } = this;
    const isSkipping = tissue.time_ms() < this.skipMs;
    const speed =
      this.isSeeking || isSkipping ? Infinity : Math.min(pace.speed, this.effort.affordableSpeed(pace.duty));
    const isFlatOut = speed === Infinity;
    // Flat out, what follows an outcome is not shown.
    if (isFlatOut && !this.isSeeking && this.stopMs === Infinity && tissue.is_over()) return false;
    if (isFlatOut) this.dueMs = Infinity;
    else if (speed > 0) {
      const latestMs = tissue.time_ms() + 1 + speed * MOST_OWED_MS;
      this.dueMs = Math.min(this.dueMs + speed * Math.min(elapsedMs, MOST_OWED_MS), latestMs);
    }
    const untilMs = Math.min(Math.floor(this.dueMs), this.stopMs, isSkipping ? this.skipMs : Infinity);
    const sliceStartMs = performance.now();
    const frames = tissue.advance(untilMs, SLICE_MS);
    if (isFlatOut) this.dueMs = tissue.time_ms();
    if (frames > 0) {
      this.effort.add(frames, performance.now() - sliceStartMs);
      this.hasNewFrame = true;
      this.hasNewResults = !this.hasSentFinalResults;
    }
    if (this.isSeeking && tissue.has_ended() && tissue.time_ms() < this.stopMs) this.leaveStop();
    return tissue.is_settling() || tissue.time_ms() < untilMs || (isFlatOut && frames > 0);
  }

  sendResultsIfDue(): void {
    const nowMs = performance.now();
    const isFinal = this.tissue.is_over();
    const isDue = isFinal || nowMs - this.reportedAtMs > MS_BETWEEN_RESULTS;
    if (!this.hasNewResults || !isDue) return;
    this.reportedAtMs = nowMs;
    this.hasNewResults = false;
    this.hasSentFinalResults = isFinal;
    emit({ type: "results", session: this.id, resultFile: this.tissue.result_file(), isFinal });
  }

  /** If no start kept its tips, has that counted, and gives how many trials in a row may fail so. */
  reportFailedStart(): number | undefined {
    const limit = this.tissue.failed_start_limit();
    if (limit !== undefined)
      emit({ type: "results", session: this.id, resultFile: this.tissue.result_file(), isFinal: true });
    return limit;
  }

  get hasFrameToShow(): boolean {
    const isTooSoon = this.isRushing && performance.now() - this.shownAtMs < MS_BETWEEN_STILLS;
    return this.hasNewFrame && !isTooSoon;
  }

  private get isRushing(): boolean {
    const { tissue } = this;
    return tissue.is_settling() || tissue.time_ms() < (this.isSeeking ? this.stopMs : this.skipMs);
  }

  /** Also sends the replay of an annihilation, if one has been filmed. */
  sendFrame(): Pick<Frame, "isAtStop"> {
    const { tissue } = this;
    this.hasNewFrame = false;
    this.shownAtMs = performance.now();
    const scene = tissue.take_scene();
    const isAtStop = !scene.is_settling && scene.time_ms >= this.stopMs;
    const frame = {
      scene,
      shades: tissue.shades(),
      trails: tissue.trails(),
      samples: tissue.take_samples(),
      hasNewElectrodes: this.hasNewElectrodes,
      capacity: this.effort.capacity,
      isAtStop,
    };
    this.hasNewElectrodes = false;
    emit({ type: "frame", session: this.id, frame }, [frame.shades.buffer, frame.trails.buffer, frame.samples.buffer]);
    if (isAtStop) this.leaveStop();
    const filmed: [Replay, Uint8Array] | null = tissue.take_replay();
    if (filmed) {
      const [replay, shades] = filmed;
      emit({ type: "replay", session: this.id, replay: { ...replay, shades } });
    }
    return { isAtStop };
  }

  private leaveStop(): void {
    this.stopMs = Infinity;
    this.isSeeking = false;
    this.dueMs = this.tissue.time_ms();
  }

  /** Forgives the time that the tissue owes. */
  resetClock(): void {
    this.dueMs = this.tissue.time_ms();
    this.hasNewFrame = true;
  }

  stepOnce(): void {
    this.dueMs = Math.max(Math.floor(this.dueMs), this.tissue.time_ms()) + 1;
    this.hasNewFrame = true;
  }

  /** Gives the touch's time. A touched trial does not count, so its results are withdrawn, unless it was over. */
  touch(text: string): number | undefined {
    const timeMs = this.tissue.touch(text);
    this.hasNewFrame = true;
    if (!this.hasSentFinalResults) emit({ type: "results", session: this.id, resultFile: undefined, isFinal: false });
    return timeMs;
  }

  moveElectrodes(link: string): void {
    this.tissue.move_electrodes(link);
    this.hasNewElectrodes = true;
    this.hasNewFrame = true;
  }

  setExtras({ isFilming, particles }: Extras): void {
    this.tissue.set_filming(isFilming);
    this.tissue.set_particles(particles?.link, particles?.creation);
    this.hasNewFrame = true;
  }

  stateHash(): string {
    return this.tissue.state_hash();
  }

  free(): void {
    this.tissue.free();
  }
}
