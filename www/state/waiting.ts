// A guess at how long more data will take, from how fast they have been coming.
import { effect } from "@preact/signals";
import type { Estimate } from "../core/types";
import { growthNeeded, interval, isVague, moreData, type Quantity } from "../text/estimates";
import { run } from "./address";
import { liveFindings, shown } from "./shown";

const SHORTEST_WATCH_MS = 2000;
const LONGEST_WATCH_MS = 20_000;

class Pace {
  private readings: { of: string; atMs: number; tissueS: number }[] = [];

  constructor() {
    effect(() => {
      const now = { of: run.value, atMs: performance.now(), tissueS: liveFindings.value?.tissue_s ?? 0 };
      const recent = this.readings.filter(({ of, atMs }) => of === now.of && atMs > now.atMs - LONGEST_WATCH_MS);
      this.readings = [...recent, now];
    });
  }

  /** The real time until this device's data have grown by this factor, if they are growing. */
  secondsUntil(growth: number): number | undefined {
    const first = this.readings[0];
    const last = this.readings.at(-1);
    if (!first || !last || last.atMs - first.atMs < SHORTEST_WATCH_MS || last.tissueS <= first.tissueS)
      return undefined;
    return ((growth - 1) * last.tissueS * (last.atMs - first.atMs)) / 1000 / (last.tissueS - first.tissueS);
  }
}

const pace = new Pace();

const isLiveShown = (): boolean => shown.value.source === "live";

/** Live data are on their way, and a recording's or a stored run's are all there. */
export const lacking = (what: string, isLive = isLiveShown()): string => `${isLive ? "waiting for" : "needs"} ${what}`;

export function waitFor(growth: number, isLive = isLiveShown()): string {
  const seconds = isLive ? pace.secondsUntil(growth) : undefined;
  if (seconds === undefined) return lacking(moreData(growth), isLive);
  if (seconds < 90) return `wait about ${10 * Math.ceil(seconds / 10)} s`;
  return seconds < 5400 ? `wait about ${Math.round(seconds / 60)} min` : `wait about ${Math.round(seconds / 3600)} h`;
}

/** An estimate with its interval, or if that is too wide, the wait for a useful one. */
export function intervalOrWait(estimate: Estimate, quantity?: Quantity, isLive = isLiveShown()): string {
  if (!isVague(estimate, quantity)) return interval(estimate, quantity);
  return `too few data (${waitFor(growthNeeded(estimate, quantity), isLive)})`;
}
