// The settings, which live in the address.
import { computed, signal } from "@preact/signals";
import { read_link, catalogue as readCatalogue } from "../core/generated/core";
import type { Catalogue, Link, Setting } from "../core/types";
import { notify } from "./notices";

export type Changes = Record<string, string | number | undefined>;

/** Both are set by `followAddress`, before anything is drawn. */
export const link = signal<Link>(undefined as never);
export let catalogue: Catalogue;

/** Changes to the same keys this soon after each other share one entry of the history. */
const SAME_GESTURE_MS = 1000;
/** Safari allows a page 100 changes of its address in 30 s. */
const MS_BETWEEN_WRITES = 350;

export const setting = (key: string): string => link.value.values[key] ?? "";
export const numberSetting = (key: string): number => Number(setting(key));
export const model = computed(() => setting("model") as "fk" | "lr");
export const view = computed(() => setting("view"));
/** The tissue settings and the seed, which name a body of statistics. */
export const run = computed(() => link.value.run);
export const describe = (key: string): Setting => catalogue.settings.find((row) => row.key === key) as Setting;

function adopt(read: Link): void {
  notify(
    "link",
    read.notices.map((notice) => `${notice.problem}. ${notice.instead}`),
  );
  link.value = read;
}

let writeTimer: ReturnType<typeof setTimeout> | undefined;
let writtenAt = 0;
let gesture = { keys: "", at: 0 };

function write(isNewEntry: boolean): void {
  clearTimeout(writeTimer);
  [writeTimer, writtenAt] = [undefined, performance.now()];
  try {
    history[isNewEntry ? "pushState" : "replaceState"](null, "", `${location.pathname}#${link.peek().fragment}`);
  } catch {
    // A sandboxed frame may not change its address. The settings hold all the same.
  }
}

export function followAddress(): void {
  catalogue = readCatalogue();
  const readAddress = (): void => {
    if (location.search === "" && location.hash === `#${link.peek()?.fragment}`) return;
    gesture = { keys: "", at: 0 };
    adopt(read_link(location.search + location.hash));
    write(false);
  };
  addEventListener("hashchange", readAddress);
  readAddress();
}

/** The current link with some keys changed. `undefined` takes a key back to its default. */
export function linkWith(changes: Changes): Link {
  const pairs = new URLSearchParams(link.peek().fragment);
  const dropWhere = (belongs: (row: Setting) => boolean): void => {
    for (const row of catalogue.settings.filter(belongs)) pairs.delete(row.key);
  };
  if ("model" in changes && (changes.model ?? "fk") !== pairs.get("model")) {
    dropWhere((row) => ["fk", "lr", "particles"].includes(row.scope) || ["d_u", "sweep", "values"].includes(row.key));
  }
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined) pairs.delete(key);
    else pairs.set(key, String(value));
  }
  const read: Link = read_link(pairs.toString());
  // A moment belongs to the run that it was taken from.
  const isStale = (key: string): boolean => read.run !== link.peek().run && pairs.has(key) && !(key in changes);
  return isStale("t") || isStale("trial") ? linkWith({ t: undefined, trial: undefined, ...changes }) : read;
}

export function change(changes: Changes, history: "push" | "replace" = "push"): void {
  const read = linkWith(changes);
  const isSame = read.fragment === link.peek().fragment;
  const [keys, now] = [Object.keys(changes).join(), performance.now()];
  const isNumeric =
    Object.values(changes).every((value) => typeof value === "number") && keys !== "seed" && !keys.includes("step");
  const isSameGesture = isNumeric && keys === gesture.keys && now - gesture.at < SAME_GESTURE_MS;
  const isNewEntry = history === "push" && !isSame && !isSameGesture && setting("embed") === "no";
  if (isNewEntry && writeTimer) write(false);
  if (history === "push") adopt(read);
  else if (!isSame) link.value = read;
  gesture = { keys, at: now };
  if (!isSameGesture || now - writtenAt > MS_BETWEEN_WRITES) write(isNewEntry);
  else writeTimer ??= setTimeout(() => write(false), MS_BETWEEN_WRITES);
}

/** Changes that take every setting of these scopes back to its default. */
export function defaultsOf(...scopes: Setting["scope"][]): Changes {
  return Object.fromEntries(
    catalogue.settings.filter((row) => scopes.includes(row.scope)).map((row) => [row.key, undefined]),
  );
}

export function urlOf(changes: Changes = {}): string {
  return `${location.origin}${location.pathname}#${linkWith(changes).fragment}`;
}
