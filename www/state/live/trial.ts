// Decides which trial is on screen: it starts one, plays or pauses it, and goes on to the next.
import { batch, computed, effect, untracked } from "@preact/signals";
import type { Scene, Stimulus } from "../../core/types";
import type { Frame, Plan, Script, WorkerEvent } from "../../worker/messages";
import { change, link, numberSetting, run, setting } from "../address";
import { notify, sentence } from "../notices";
import { firstTrialOf, student } from "../trial-numbers";
import { books } from "./books";
import { Session, type StopListener } from "./session";
import { ending, failure, frame, isPlaying, replays, seekingMs } from "./signals";
import { Simulator } from "./simulator";
import { speedMeter } from "./speed-meter";

const ENDING_SHOWN_MS = 2500;
const SHORT_TRIAL_MS = 60;
const MOST_SHORT_TRIALS_IN_A_ROW = 6;
const MOST_REPLAYS_KEPT = 8;

function leaveMoment(): void {
  if (numberSetting("t") > 0) change({ t: undefined }, "replace");
}

class LiveTrial {
  private readonly simulator = new Simulator({
    onEvent: (event) => this.onEvent(event),
    onCrash: (cause) => this.fail(`The simulation's worker stopped: ${cause}.`),
  });
  private session = new Session(0, "", 0);
  private shortTrialsInARow = 0;
  private failedStartsInARow = 0;
  private endingTimer: ReturnType<typeof setTimeout> | undefined;

  get counts(): Scene["counts"] {
    return this.session.counts;
  }

  /** Starts the link's trial, and follows the settings from then on. */
  start(): void {
    const identity = computed(() => `${run.value} ${setting("start")} ${setting("trial")} ${student.value}`);
    const moment = computed(() => numberSetting("t"));
    let started = "";
    effect(() => {
      // Leaving a moment by playing on is no new start.
      if (moment.value > 0 || identity.value !== started) untracked(() => this.restart());
      started = identity.value;
    });
    const pace = computed(() => `${setting("speed")} ${isPlaying.value}`);
    pace.subscribe(() => this.simulator.sendPace());
    effect(() => this.simulator.sendExtras());
  }

  /** Starts again from the link's trial. */
  restart(): void {
    this.beginAfresh({ seekMs: numberSetting("t") || undefined });
  }

  /** Plays a script from the start, and gives its last frame, or nothing if something else started meanwhile. */
  playScript(script: Script): Promise<Frame | undefined> {
    isPlaying.value = true;
    return new Promise((resolve) => this.beginAfresh({ script }, resolve));
  }

  setPlaying(isWanted: boolean): void {
    isPlaying.value = isWanted;
    if (!isWanted) return;
    leaveMoment();
    if (this.session.hasEnded && !failure.value) {
      ending.value = undefined;
      this.beginNext(this.session);
    }
  }

  stepOnce(): void {
    isPlaying.value = false;
    leaveMoment();
    if (this.session.hasEnded) this.beginNext(this.session);
    else this.simulator.tell("stepOnce");
  }

  stimulate(stimulus: Stimulus): void {
    if (!this.session.hasEnded) this.simulator.tell("stimulate", stimulus);
  }

  stateHash(): Promise<string | undefined> {
    return this.simulator.tell("stateHash");
  }

  private beginAfresh(plan: Pick<Plan, "seekMs" | "script">, onStop?: StopListener): void {
    this.simulator.start();
    this.shortTrialsInARow = 0;
    this.failedStartsInARow = 0;
    ending.value = undefined;
    replays.value = [];
    // A link to a moment of trial 0 leaves the number out, and means that trial in a class too.
    const isNamed = numberSetting("trial") > 0 || plan.seekMs !== undefined;
    this.begin({ trial: isNamed ? numberSetting("trial") : firstTrialOf(student.value, 0), ...plan }, onStop);
  }

  private async beginNext({ trial, signal }: Session): Promise<void> {
    const next = await books.nextTrial(trial);
    if (!signal.aborted) this.begin({ trial: next });
  }

  private begin(plan: Omit<Plan, "link">, onStop?: StopListener): void {
    this.session.abort();
    this.session = new Session(this.session.id + 1, run.peek(), plan.trial, onStop);
    failure.value = undefined;
    seekingMs.value = plan.seekMs;
    notify("tissue");
    this.simulator.tell("begin", this.session.id, { link: link.peek().fragment, ...plan });
    this.simulator.sendPace();
  }

  private onEvent(event: WorkerEvent): void {
    const { id, run, trial } = this.session;
    if (event.type === "progress" || event.session !== id) return;
    switch (event.type) {
      case "frame":
        batch(() => this.onFrame(event.frame));
        break;
      case "replay":
        replays.value = [event.replay, ...replays.value].slice(0, MOST_REPLAYS_KEPT);
        break;
      case "results":
        books.record(run, trial, event.resultFile, event.isFinal);
        break;
      case "failure":
        books.record(run, trial, undefined, false);
        if (!this.passesOverFailedStart(event.failedStartLimit)) this.fail(sentence(event.message));
        break;
    }
  }

  /** One unlucky trial is no reason to stop, unless the link asks for a moment of that very one. */
  private passesOverFailedStart(limit = 0): boolean {
    this.failedStartsInARow += 1;
    if (this.failedStartsInARow >= limit || seekingMs.value !== undefined) return false;
    ending.value = "This trial lost its tips before it began. Trying the next one…";
    this.beginNext(this.session);
    return true;
  }

  private onFrame(next: Frame): void {
    const { scene } = next;
    if (this.failedStartsInARow > 0 && !scene.is_settling) {
      this.failedStartsInARow = 0;
      ending.value = undefined;
    }
    this.session.addCounts(scene.counts);
    speedMeter.observe(scene.time_ms);
    frame.value = next;
    if (next.isAtStop) {
      isPlaying.value = false;
      seekingMs.value = undefined;
      this.session.onStop?.(next);
    } else if (scene.has_ended && !this.session.hasEnded) this.onEnded(scene);
    this.simulator.askForNextFrame();
  }

  private onEnded(scene: Scene): void {
    const { session } = this;
    session.hasEnded = true;
    if (seekingMs.value !== undefined)
      notify("moment", [`This trial ended at ${scene.time_ms} ms, before the link's t=${seekingMs.value}.`]);
    seekingMs.value = undefined;
    const isShort = scene.time_ms < SHORT_TRIAL_MS && !scene.is_touched;
    this.shortTrialsInARow = isShort ? this.shortTrialsInARow + 1 : 0;
    if (this.shortTrialsInARow >= MOST_SHORT_TRIALS_IN_A_ROW) {
      this.fail(
        `These settings sustain no tips: ${this.shortTrialsInARow} trials in a row ended within ${SHORT_TRIAL_MS} ms. Try a larger sheet.`,
      );
      return;
    }
    ending.value = `The last tip is gone: the trial ended after ${(scene.time_ms / 1000).toFixed(2)} s. The next one follows.`;
    clearTimeout(this.endingTimer);
    this.endingTimer = setTimeout(() => this.leaveEnding(session), ENDING_SHOWN_MS);
    if (setting("speed") === "max" && isPlaying.value) this.beginNext(session);
  }

  /** A paused trial keeps its ending on screen until it is played. */
  private leaveEnding(ended: Session): void {
    if (ended.signal.aborted) ending.value = undefined;
    else if (isPlaying.value) {
      ending.value = undefined;
      this.beginNext(ended);
    }
  }

  private fail(message: string): void {
    failure.value = message;
    seekingMs.value = undefined;
    notify("tissue", [message], { label: "Try again", run: () => this.restart() });
  }
}

export const liveTrial = new LiveTrial();
