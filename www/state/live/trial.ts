// The trial on screen.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { starterCore } from "../../core/load";
import type { PowerLaw, Stimulus } from "../../core/types";
import { type Call, Remote } from "../../worker/client";
import type { FilmedReplay, Frame, Plan, Script, WorkerEvent } from "../../worker/messages";
import { change, link, numberSetting, run, setting } from "../address";
import { notify, sentence } from "../notices";
import { firstTrialOf, student } from "../trial-numbers";

/** A cell fires every 70 ms or more, so at this speed no spot flashes three times a second (WCAG 2.3.1). */
export const CALM_SPEED = 0.15;
/** At the automatic speed, a slow device keeps this share of a core free, and plays more slowly. */
const AUTO_DUTY = 0.7;
const ENDING_SHOWN_MS = 2500;
/** Flat out, frames are drawn less often, which leaves the time to the tissue. */
const MS_BETWEEN_FRAMES_FLAT_OUT = 50;
const SHORT_TRIAL_MS = 60;
const MOST_SHORT_TRIALS_IN_A_ROW = 6;
const MOST_COUNTS_KEPT = 2000;
const MOST_REPLAYS_KEPT = 8;

export const prefersStillness = matchMedia("(prefers-reduced-motion: reduce)").matches;
export const frame = signal<Frame | undefined>(undefined);
export const isPlaying = signal(!prefersStillness);
/** The moment that a link is being replayed to. */
export const seekingMs = signal<number | undefined>(undefined);
export const ending = signal<string | undefined>(undefined);
export const failure = signal<string | undefined>(undefined);
export const measuredSpeed = signal(0);
export const replays = signal<FilmedReplay[]>([]);
export const isFilming = signal(false);
/** The creation law of the particles beside the tissue, while a view shows them. */
export const companionBirths = signal<PowerLaw | undefined>(undefined);
export const hasStarted = computed(() => frame.value !== undefined || failure.value !== undefined);
/** (time in ms, tips) at each change in this trial. */
export let counts: [number, number][] = [];

export interface Bookkeeper {
  record(run: string, trial: number, resultFile: string | undefined, isFinal: boolean): void;
  nextTrial(after: number): Promise<number>;
}

/** Statistics load after the first frame. What the trial reports until then waits here. */
let keepBooks: (bookkeeper: Bookkeeper) => void;
const bookkeeper = new Promise<Bookkeeper>((resolve) => {
  keepBooks = resolve;
});
export const setBookkeeper = (keeper: Bookkeeper): void => keepBooks(keeper);

let remote: Remote | undefined;
let session = { id: 0, run: "", trial: 0, hasEnded: false, onStop: (_: Frame | undefined): void => {} };
let shortTrials = 0;
let speedSample = { at: 0, timeMs: 0 };
let endingTimer: ReturnType<typeof setTimeout> | undefined;

/** A crash is reported once, by the worker's own listener. */
const tell: Call = (method, ...parameters) =>
  (remote?.call(method, ...parameters) ?? Promise.reject()).catch(() => undefined as never);

function fail(message: string): void {
  failure.value = message;
  seekingMs.value = undefined;
  notify("tissue", [message], { label: "Try again", run: restart });
}

function begin(
  trial: number,
  plan: Pick<Plan, "seekMs" | "script"> = {},
  onStop = (_: Frame | undefined): void => {},
): void {
  session.onStop(undefined);
  session = { id: session.id + 1, run: run.peek(), trial, hasEnded: false, onStop };
  counts = [];
  failure.value = undefined;
  seekingMs.value = plan.seekMs;
  notify("tissue");
  void tell("begin", session.id, { link: link.peek().fragment, trial, ...plan });
  sendPace();
}

async function beginNext(): Promise<void> {
  const { id, trial } = session;
  const next = await (await bookkeeper).nextTrial(trial);
  if (session.id === id) begin(next);
}

function onEnded({ scene }: Frame): void {
  session.hasEnded = true;
  if (seekingMs.value !== undefined)
    notify("moment", [`This trial ended at ${scene.time_ms} ms, before the link's t=${seekingMs.value}.`]);
  seekingMs.value = undefined;
  shortTrials = scene.time_ms < SHORT_TRIAL_MS && !scene.is_touched ? shortTrials + 1 : 0;
  if (shortTrials >= MOST_SHORT_TRIALS_IN_A_ROW) {
    fail(
      `These settings sustain no tips: ${shortTrials} trials in a row ended within ${SHORT_TRIAL_MS} ms. Try a larger sheet.`,
    );
    return;
  }
  const { id } = session;
  ending.value = `The last tip is gone: the trial ended after ${(scene.time_ms / 1000).toFixed(2)} s. The next one follows.`;
  clearTimeout(endingTimer);
  endingTimer = setTimeout(() => {
    if (session.id === id && !isPlaying.value) return;
    ending.value = undefined;
    if (session.id === id) void beginNext();
  }, ENDING_SHOWN_MS);
  if (setting("speed") === "max" && isPlaying.value) void beginNext();
}

function onFrame(next: Frame): void {
  const [now, { scene }] = [performance.now(), next];
  counts = scene.counts.length > 0 ? [...counts, ...scene.counts].slice(-MOST_COUNTS_KEPT) : counts;
  if (now - speedSample.at > 1000 || scene.time_ms < speedSample.timeMs) {
    if (now - speedSample.at < 3000 && scene.time_ms > speedSample.timeMs)
      measuredSpeed.value = (scene.time_ms - speedSample.timeMs) / (now - speedSample.at);
    speedSample = { at: now, timeMs: scene.time_ms };
  }
  frame.value = next;
  if (next.isAtStop) {
    isPlaying.value = false;
    seekingMs.value = undefined;
    session.onStop(next);
  } else if (scene.has_ended && !session.hasEnded) onEnded(next);
  const ask = (): number => requestAnimationFrame(() => void tell("askForFrame"));
  if (setting("speed") === "max" || seekingMs.value !== undefined) setTimeout(ask, MS_BETWEEN_FRAMES_FLAT_OUT);
  else ask();
}

function onEvent(event: WorkerEvent): void {
  if (event.type === "progress" || event.session !== session.id) return;
  const { run, trial } = session;
  const record = (resultFile: string | undefined, isFinal: boolean): void =>
    void bookkeeper.then((keeper) => keeper.record(run, trial, resultFile, isFinal));
  if (event.type === "frame") batch(() => onFrame(event.frame));
  else if (event.type === "replay") replays.value = [event.replay, ...replays.value].slice(0, MOST_REPLAYS_KEPT);
  else if (event.type === "results") record(event.resultFile, event.isFinal);
  else {
    record(undefined, false);
    fail(sentence(event.message));
  }
}

function sendPace(): void {
  const speed = setting("speed");
  const wanted = speed === "auto" ? CALM_SPEED : speed === "max" ? Infinity : Number(speed);
  void tell("setPace", { speed: isPlaying.value ? wanted : 0, duty: speed === "auto" ? AUTO_DUTY : 1 });
}

function sendExtras(): void {
  const creation = companionBirths.value;
  void tell("setExtras", {
    isFilming: isFilming.value,
    particles: creation && { link: link.value.fragment, creation },
  });
}

/** Starts again from the link's trial, or with a script of stimuli. */
function restartWith(script?: Script, onStop?: (frame: Frame | undefined) => void): void {
  if (!remote || remote.isStopped) {
    remote = new Remote(starterCore.module(), {
      onEvent,
      onCrash: (cause) => fail(`The simulation's worker stopped: ${cause}.`),
    });
    sendExtras();
  }
  shortTrials = 0;
  ending.value = undefined;
  replays.value = [];
  const seekMs = script ? undefined : numberSetting("t") || undefined;
  begin(numberSetting("trial") || firstTrialOf(student.value, 0), { seekMs, script }, onStop);
}

export const restart = (): void => restartWith();

export function startLive(): void {
  const identity = computed(() => `${run.value} ${setting("start")} ${setting("trial")} ${student.value}`);
  const moment = computed(() => numberSetting("t"));
  let started = "";
  effect(() => {
    // Leaving a moment by playing on is no new start.
    if (moment.value > 0 || identity.value !== started) untracked(restart);
    started = identity.value;
  });
  const pace = computed(() => `${setting("speed")} ${isPlaying.value}`);
  pace.subscribe(sendPace);
  effect(sendExtras);
}

function leaveMoment(): void {
  if (numberSetting("t") > 0) change({ t: undefined }, "replace");
}

export function setPlaying(isWanted: boolean): void {
  isPlaying.value = isWanted;
  if (!isWanted) return;
  leaveMoment();
  if (session.hasEnded && !failure.value) {
    ending.value = undefined;
    void beginNext();
  }
}

export function stepOnce(): void {
  isPlaying.value = false;
  leaveMoment();
  void (session.hasEnded ? beginNext() : tell("stepOnce"));
}

export function stimulate(stimulus: Stimulus): void {
  if (!session.hasEnded) void tell("stimulate", stimulus);
}

/** Plays a script from the start, and gives its last frame, or nothing if something else started meanwhile. */
export function playScript(script: Script): Promise<Frame | undefined> {
  isPlaying.value = true;
  return new Promise((resolve) => restartWith(script, resolve));
}

export const stateHash = (): Promise<string | undefined> => tell("stateHash");
