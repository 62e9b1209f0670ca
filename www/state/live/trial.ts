// Decides which trial is on screen: it starts one, plays or pauses it, and goes on to the next.
import { batch, computed, effect, untracked } from "@preact/signals";
import type { Outcome, Scene } from "../../core/types";
import type { Frame, Plan, WorkerEvent } from "../../worker/messages";
import {
  type Changes,
  change,
  describe,
  FROM_THE_START,
  link,
  listSetting,
  model,
  numberSetting,
  run,
  setting,
} from "../address";
import { notify, sentence } from "../notices";
import { firstTrialOf, student } from "../trial-numbers";
import { books } from "./books";
import { Session, type StopListener } from "./session";
import { failure, frame, isPlaying, replays, seekingMs, story } from "./signals";
import { Simulator } from "./simulator";
import { speedMeter } from "./speed-meter";
import { type Story, storyOf } from "./story";
import { traces } from "./traces";

/** Of real time, once the last waves have been seen. */
const OUTCOME_SHOWN_MS = { ending: 1500, reentry: 5000 };
/** Of tissue time, times the time scale. A last wave may run round a torus for ever. */
const LONGEST_AFTERMATH_MS = 500;
/** A link's replay skips to this long before its first touch. */
const LEAD_IN_MS = 400;
const SHORT_TRIAL_MS = 60;
const MOST_SHORT_TRIALS_IN_A_ROW = 6;
const MOST_REPLAYS_KEPT = 8;

/** A change to one of these is a new start. */
const identity = computed(() => {
  const keys = ["start", "trial", "touches", "pace", "pace_site", "beats", "s2", "s2_site"];
  return [run.value, student.value, ...keys.map(setting)].join();
});
const electrodes = computed(() => ["probe", "electrode", "electrode_height"].map(setting).join());
const timeScale = (): number => model.value.windows.time_scale;

function tell(next: Story | undefined): void {
  if (next?.text !== story.value?.text) story.value = next;
}

/** Paced beats are worth seeing from the start. */
function skipToFirstTouchMs(): number | undefined {
  const firstMs = Math.min(...listSetting("touches").map((touch) => Number.parseInt(touch, 10)));
  const isFar = firstMs < Infinity && firstMs > 2 * LEAD_IN_MS * timeScale();
  return isFar && setting("pace") === "off" && setting("s2") === "off" ? firstMs - LEAD_IN_MS * timeScale() : undefined;
}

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
  private startedIdentity = "";
  private placedElectrodes = "";

  get counts(): Scene["counts"] {
    return this.session.counts;
  }

  /** Starts the link's trial, and follows the settings from then on. */
  start(): void {
    const moment = computed(() => numberSetting("t"));
    effect(() => {
      // Leaving a moment by playing on is no new start.
      if (moment.value > 0 || identity.value !== this.startedIdentity) untracked(() => this.restart());
      this.startedIdentity = identity.value;
    });
    electrodes.subscribe(() => this.moveElectrodes());
    const playback = computed(() => `${setting("speed")} ${isPlaying.value}`);
    playback.subscribe(() => this.simulator.sendPace());
    effect(() => this.simulator.sendExtras());
  }

  /** Starts again from the link's trial. */
  restart(): void {
    const seekMs = numberSetting("t") || undefined;
    this.beginAfresh(seekMs ? { seekMs } : { skipMs: skipToFirstTouchMs() });
  }

  /** Plays from the start with these settings, and gives the last frame, or nothing if something else started meanwhile. */
  playScript(changes: Changes, stopMs: number): Promise<Frame | undefined> {
    isPlaying.value = true;
    this.noteInLink({ ...FROM_THE_START, ...changes });
    return new Promise((resolve) => this.beginAfresh({ stopMs }, resolve));
  }

  setPlaying(isWanted: boolean): void {
    isPlaying.value = isWanted;
    if (isWanted) leaveMoment();
  }

  stepOnce(): void {
    isPlaying.value = false;
    leaveMoment();
    this.simulator.tell("stepOnce");
  }

  /** Takes a touch as a link spells it, without its time. */
  async touch(text: string): Promise<void> {
    const { session } = this;
    const { kind } = describe("touches");
    if (kind.type === "list" && listSetting("touches").length >= kind.most)
      return notify("tissue", [`A link holds at most ${kind.most} touches. Clear them to go on.`]);
    const timeMs = await this.simulator.tell("touch", text);
    if (session.signal.aborted || timeMs === undefined) return;
    const touches = [...listSetting("touches"), `${timeMs}:${text}`].join("_");
    this.noteInLink({ touches, trial: session.trial, t: undefined });
  }

  next(): void {
    // Back then brings the touches back.
    this.noteInLink(FROM_THE_START, "push");
    this.beginNext(this.session);
  }

  /** At the link's strength. */
  shock(): void {
    this.touch(setting("shock") === "1" ? "shock" : `shock:${setting("shock")}`);
  }

  stateHash(): Promise<string | undefined> {
    return this.simulator.tell("stateHash");
  }

  /** That drops what they have read, so it is done only if they stand elsewhere. */
  private moveElectrodes(): void {
    if (electrodes.peek() !== this.placedElectrodes) this.simulator.tell("moveElectrodes", link.peek().fragment);
    this.placedElectrodes = electrodes.peek();
  }

  /** Changes the link, and leaves the tissue as it is. */
  private noteInLink(changes: Changes, history: "push" | "replace" = "replace"): void {
    batch(() => {
      change(changes, history);
      this.startedIdentity = identity.value;
    });
  }

  private beginAfresh(plan: Omit<Plan, "link" | "trial">, onStop?: StopListener): void {
    this.simulator.start();
    this.shortTrialsInARow = 0;
    this.failedStartsInARow = 0;
    story.value = undefined;
    replays.value = [];
    // A link to a moment or a touch of trial 0 leaves the number out, and means that trial in a class too.
    const isNamed = numberSetting("trial") > 0 || plan.seekMs !== undefined || setting("touches") !== "none";
    this.begin({ trial: isNamed ? numberSetting("trial") : firstTrialOf(student.value, 0), ...plan }, onStop);
  }

  private async beginNext({ trial, signal }: Session): Promise<void> {
    const next = await books.nextTrial(trial);
    if (signal.aborted) return;
    if (setting("touches") !== "none") this.noteInLink(FROM_THE_START);
    if (setting("speed") !== "max" && this.failedStartsInARow === 0) story.value = undefined;
    this.begin({ trial: next });
  }

  private begin(plan: Omit<Plan, "link">, onStop?: StopListener): void {
    this.session.abort();
    this.session = new Session(this.session.id + 1, run.peek(), plan.trial, onStop);
    failure.value = undefined;
    seekingMs.value = plan.seekMs ?? plan.skipMs;
    this.placedElectrodes = electrodes.peek();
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
    story.value = { text: "This trial lost its tips before it began. Trying the next one…" };
    this.beginNext(this.session);
    return true;
  }

  private onFrame(next: Frame): void {
    const { scene } = next;
    // Flat out, the last trial's story stays while this one settles, or it could not be read.
    if (!scene.is_settling) {
      this.failedStartsInARow = 0;
      tell(storyOf(scene, timeScale(), setting("start") === "rest"));
    }
    this.session.addCounts(scene.counts);
    traces.add(next);
    speedMeter.observe(scene.time_ms);
    frame.value = next;
    if (scene.time_ms >= (seekingMs.value ?? Infinity)) seekingMs.value = undefined;
    if (next.isAtStop) {
      isPlaying.value = false;
      this.session.onStop?.(next);
    } else if (scene.outcome && !failure.value) this.followOutcome(scene, scene.outcome);
    else if (scene.is_touched) clearTimeout(this.session.leavingTimer);
    this.simulator.askForNextFrame();
  }

  /** Shows the last waves, and then goes on to the next trial. */
  private followOutcome(scene: Scene, outcome: Outcome): void {
    const { session } = this;
    if (outcome === "reentry" && seekingMs.value !== undefined) return;
    if (session.overAtMs === undefined) {
      session.overAtMs = scene.time_ms;
      this.onOutcome(scene);
    }
    if (!isPlaying.value || failure.value || session.leavingTimer !== undefined) return;
    const isFlatOut = setting("speed") === "max";
    const hasBeenSeen =
      outcome === "reentry" || scene.is_quiet || scene.time_ms > session.overAtMs + LONGEST_AFTERMATH_MS * timeScale();
    if (!isFlatOut && !hasBeenSeen) return;
    const leave = (): void => {
      // A paused trial stays until it is played.
      if (isPlaying.value) this.beginNext(session);
      else session.leavingTimer = undefined;
    };
    session.leavingTimer = setTimeout(leave, isFlatOut ? 0 : OUTCOME_SHOWN_MS[outcome]);
  }

  private onOutcome(scene: Scene): void {
    if (seekingMs.value !== undefined)
      notify("moment", [
        `This trial ended at ${scene.lasted_ms} ms, before the link's moment at ${seekingMs.value} ms.`,
      ]);
    seekingMs.value = undefined;
    const isShort = scene.outcome === "ending" && scene.lasted_ms < SHORT_TRIAL_MS;
    this.shortTrialsInARow = isShort ? this.shortTrialsInARow + 1 : 0;
    if (this.shortTrialsInARow >= MOST_SHORT_TRIALS_IN_A_ROW) {
      this.fail(
        `These settings sustain no tips: ${this.shortTrialsInARow} trials in a row ended within ${SHORT_TRIAL_MS} ms. Try a larger sheet.`,
      );
    }
  }

  private fail(message: string): void {
    failure.value = message;
    seekingMs.value = undefined;
    notify("tissue", [message], { label: "Try again", run: () => this.restart() });
  }
}

export const liveTrial = new LiveTrial();
