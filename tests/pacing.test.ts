// The pace of the trial on screen, on made-up devices with a made-up clock.
import { afterEach, describe, expect, test, vi } from "vitest";
import { Session } from "../www/worker/live/session";

const device = vi.hoisted(() => ({ nowMs: 0, costMs: 0 }));

vi.mock("../www/core/generated/starter", () => ({
  Tissue: class {
    /** Below 0 while the start settles. */
    ms = -100;
    time_ms = () => Math.max(this.ms, 0);
    is_settling = () => this.ms < 0;
    has_ended = () => false;
    is_over = () => false;
    take_samples = () => new Float64Array();
    take_scene = () => ({ time_ms: this.time_ms(), is_settling: this.is_settling() });
    take_replay = () => null;
    shades = () => new Uint8Array();
    trails = () => new Float32Array();

    advance(untilMs, budgetMs) {
      const deadlineMs = device.nowMs + budgetMs;
      const beforeMs = this.ms;
      while (this.ms < untilMs && device.nowMs < deadlineMs) {
        this.ms++;
        device.nowMs += device.costMs;
      }
      return this.ms - beforeMs;
    }
  },
}));
afterEach(() => vi.unstubAllGlobals());

const PACE = { speed: 0.15, duty: 0.7 };

/** Plays until the tissue reaches `endMs`, and gives the frames shown. `waitMs` is the idle time after a tick. */
function play(plan, endMs, waitMs) {
  const shown = [];
  vi.stubGlobal("performance", { now: () => device.nowMs });
  vi.stubGlobal("postMessage", ({ event }) => shown.push({ atMs: device.nowMs, ...event.frame.scene }));
  const session = new Session(1, { link: "", trial: 0, ...plan });
  let tickedAtMs = device.nowMs;
  for (let tick = 0; !(shown.at(-1)?.time_ms >= endMs); tick++) {
    const elapsedMs = device.nowMs - tickedAtMs;
    tickedAtMs = device.nowMs;
    session.compute(PACE, elapsedMs);
    if (session.hasFrameToShow) session.sendFrame();
    device.nowMs += waitMs(tick);
  }
  return shown;
}

const secondFrom = (first, shown) => shown.filter(({ atMs }) => atMs >= first.atMs && atMs <= first.atMs + 1000);
const mostInASecond = (shown) => Math.max(0, ...shown.map((first) => secondFrom(first, shown).length));

describe.each([
  ["a fast device", 0.5, () => 8],
  ["a slow device", 20, () => 8],
  ["a device that stalls", 2, (tick) => (tick % 70 === 0 ? 600 : 8)],
])("%s", (_, costMs, waitMs) => {
  test("never races to catch up", () => {
    device.costMs = costMs;
    const shown = play({}, 1000, waitMs).filter((frame) => !frame.is_settling);
    const gainsMs = shown.map((first) => secondFrom(first, shown).at(-1).time_ms - first.time_ms);
    expect(Math.max(...gainsMs)).toBeLessThanOrEqual(1.1 * 1000 * PACE.speed);
  });

  test("shows stills while it settles and replays, and then the moment itself", () => {
    device.costMs = costMs;
    const shown = play({ seekMs: 3000 }, 3000, waitMs);
    expect(shown.at(-1).time_ms).toBe(3000);
    // More than three flashes need seven changes of the picture.
    expect(mostInASecond(shown)).toBeLessThan(7);
    expect(shown.length).toBeGreaterThan(3);
  });
});
