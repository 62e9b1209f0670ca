// Paces the trial on screen. It never waits for the page, and sends a frame only when the page has asked for one.
import { Tissue } from "../core/generated/core";
import type { Replay, Stimulus } from "../core/types";
import { type Extras, emit, type Pace, type Plan, type TimedStimulus } from "./messages";

/** Messages are heard between slices of this length. */
const SLICE_MS = 10;
const MS_BETWEEN_RESULTS = 1000;
/** A start that settles faster than this is not shown, since it would only flash. */
const SETTLING_SHOWN_AFTER_MS = 300;
/** With no frame asked for in this long, nobody is watching, and the tissue waits. */
const UNWATCHED_AFTER_MS = 1000;

interface Session {
  id: number;
  tissue: Tissue;
  stimuli: TimedStimulus[];
  stopMs: number;
  isSeeking: boolean;
  /** The tissue time that the clock has reached. */
  dueMs: number;
  startedAt: number;
  reportedAt: number;
  hasNews: boolean;
  hasUnreported: boolean;
}

let session: Session | undefined;
let pace: Pace = { speed: 0, duty: 1 };
let extras: Extras = { isFilming: false };
let isFrameWanted = false;
let askedAt = 0;
let tickedAt = 0;
const effort = { tissueMs: 0, busyMs: 0 };

// A message to oneself comes back at once, where a timer would wait 4 ms.
const wakeUp = new MessageChannel();
let timer: ReturnType<typeof setTimeout> | undefined;
let isAwaitingWakeUp = false;
wakeUp.port1.onmessage = () => {
  isAwaitingWakeUp = false;
  tick();
};

function tickSoon(): void {
  if (!isAwaitingWakeUp) wakeUp.port2.postMessage(0);
  isAwaitingWakeUp = true;
}

/** Computes one slice, and gives whether the tissue is still behind the clock. */
function compute(current: Session): boolean {
  const { tissue } = current;
  const now = performance.now();
  const elapsedMs = Math.min(now - tickedAt, 100);
  tickedAt = now;
  const affordable = effort.busyMs > 50 && pace.duty < 1 ? (pace.duty * effort.tissueMs) / effort.busyMs : Infinity;
  const speed = current.isSeeking
    ? Infinity
    : now - askedAt > UNWATCHED_AFTER_MS
      ? 0
      : Math.min(pace.speed, affordable);
  // A device that falls behind owes at most a moment, and does not race to catch up.
  if (speed > 0)
    current.dueMs =
      speed === Infinity ? Infinity : Math.min(current.dueMs + speed * elapsedMs, tissue.time_ms() + 1 + 100 * speed);
  const untilMs = Math.min(Math.floor(current.dueMs), current.stopMs, current.stimuli[0]?.atMs ?? Infinity);
  const frames = tissue.advance(untilMs, SLICE_MS);
  if (speed === Infinity) current.dueMs = tissue.time_ms();
  if (frames > 0) {
    const memory = effort.busyMs > 500 ? 0.9 : 1;
    effort.tissueMs = memory * effort.tissueMs + frames;
    effort.busyMs = memory * effort.busyMs + performance.now() - now;
    current.hasNews = current.hasUnreported = true;
  }
  while (current.stimuli[0] && current.stimuli[0].atMs <= tissue.time_ms())
    tissue.stimulate(current.stimuli.shift()?.stimulus);
  return (
    !tissue.has_ended() && (tissue.is_settling() || tissue.time_ms() < untilMs || (speed === Infinity && frames > 0))
  );
}

function publish(current: Session): void {
  const { tissue, id } = current;
  const now = performance.now();
  const isFinal = tissue.has_ended();
  if (current.hasUnreported && (isFinal || now - current.reportedAt > MS_BETWEEN_RESULTS)) {
    [current.reportedAt, current.hasUnreported] = [now, false];
    emit({ type: "results", session: id, resultFile: tissue.result_file(), isFinal });
  }
  if (!current.hasNews || !isFrameWanted || (tissue.is_settling() && now - current.startedAt < SETTLING_SHOWN_AFTER_MS))
    return;
  isFrameWanted = current.hasNews = false;
  const scene = tissue.take_scene();
  const isAtStop = !scene.is_settling && scene.time_ms >= current.stopMs;
  const frame = {
    scene,
    shades: tissue.shades(),
    trails: tissue.trails(),
    capacity: effort.tissueMs / effort.busyMs,
    isAtStop,
  };
  emit({ type: "frame", session: id, frame }, [frame.shades.buffer, frame.trails.buffer]);
  if (isAtStop) [current.stopMs, current.isSeeking, current.dueMs, pace.speed] = [Infinity, false, scene.time_ms, 0];
  const filmed: [Replay, Uint8Array] | null = tissue.take_replay();
  if (filmed) emit({ type: "replay", session: id, replay: { ...filmed[0], shades: filmed[1] } });
}

function tick(): void {
  clearTimeout(timer);
  if (!session) return;
  try {
    const isBehind = compute(session);
    publish(session);
    if (isBehind) tickSoon();
    else if (session.hasUnreported || (pace.speed > 0 && performance.now() - askedAt < UNWATCHED_AFTER_MS))
      timer = setTimeout(tick, 8);
  } catch (error) {
    if (!(error instanceof Error) || error.name !== "Error") throw error;
    emit({ type: "failure", session: session.id, message: error.message });
    session.tissue.free();
    session = undefined;
  }
}

function applyExtras(): void {
  session?.tissue.set_filming(extras.isFilming);
  session?.tissue.set_particles(extras.particles?.link, extras.particles?.creation);
}

function touch(change: (current: Session) => void): void {
  if (!session) return;
  change(session);
  session.hasNews = true;
  tickSoon();
}

export const live = {
  begin(id: number, { link, trial, seekMs, script }: Plan): void {
    session?.tissue.free();
    const now = performance.now();
    session = {
      id,
      tissue: new Tissue(link, trial),
      stimuli: script?.stimuli ?? [],
      stopMs: seekMs ?? script?.stopMs ?? Infinity,
      isSeeking: seekMs !== undefined,
      dueMs: 0,
      startedAt: now,
      reportedAt: now,
      hasNews: true,
      hasUnreported: false,
    };
    [effort.tissueMs, effort.busyMs] = [0, 0];
    applyExtras();
    live.askForFrame();
  },
  askForFrame(): void {
    [isFrameWanted, askedAt] = [true, performance.now()];
    tickSoon();
  },
  setPace(wanted: Pace): void {
    [pace, tickedAt, askedAt] = [wanted, performance.now(), performance.now()];
    touch((current) => {
      current.dueMs = current.tissue.time_ms();
    });
  },
  setExtras(wanted: Extras): void {
    extras = wanted;
    touch(applyExtras);
  },
  stepOnce(): void {
    touch((current) => {
      current.dueMs = Math.max(Math.floor(current.dueMs), current.tissue.time_ms()) + 1;
    });
  },
  stimulate(stimulus: Stimulus): void {
    touch((current) => {
      current.tissue.stimulate(stimulus);
      emit({ type: "results", session: current.id, resultFile: undefined, isFinal: false });
    });
  },
  stateHash: (): string | undefined => session?.tissue.state_hash(),
};
