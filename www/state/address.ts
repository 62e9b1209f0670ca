// The settings, which live in the address.
import { computed, signal } from "@preact/signals";
import { read_link, catalogue as readCatalogue } from "../core/generated/starter";
import type { Catalogue, Link, Model, Setting } from "../core/types";
import { AddressBar, Gesture } from "./address-bar";
import { notify } from "./notices";
import { TabMemory } from "./tab-memory";

export type Changes = Record<string, string | number | undefined>;

/** Leaves the link's moment, its trial, and what was done to that. */
export const FROM_THE_START: Changes = { t: undefined, trial: undefined, touches: undefined };

/** Set by `followAddress`, before anything is drawn. */
export const link = signal<Link>(undefined as never);
/** Read on first use, since the core loads after this module. */
export const catalogue = computed((): Catalogue => readCatalogue());

const addressBar = new AddressBar(() => link.peek().fragment);
const gesture = new Gesture();
const classMembership = new TabMemory("spiral-lab-class");

export const setting = (key: string): string => link.value.values[key] ?? "";
export const numberSetting = (key: string): number => Number(setting(key));
/** The items of a setting that holds a list. */
export const listSetting = (key: string): string[] => (setting(key) === "none" ? [] : setting(key).split("_"));
export const modelOf = (key: string): Model => catalogue.value.models.find((model) => model.key === key) as Model;
export const model = computed(() => modelOf(setting("model")));
export const isProjected = computed(() => setting("projector") === "yes");
export const view = computed(() => setting("view"));
/** The tissue settings and the seed, which name a body of statistics. */
export const run = computed(() => link.value.run);
export const describe = (key: string): Setting => catalogue.value.settings.find((row) => row.key === key) as Setting;

function adopt(read: Link): void {
  notify("field");
  notify(
    "link",
    read.notices.map((notice) => `${notice.problem}. ${notice.instead}`),
  );
  link.value = read;
}

export function followAddress(): void {
  const readAddress = (): void => {
    if (location.search === "" && location.hash === `#${link.peek()?.fragment}`) return;
    gesture.end();
    // A tab stays in its class through links that do not mention it. Of two values for a key, the later wins.
    const membership = classMembership.get() === "yes" ? "class=yes" : "";
    adopt(read_link(membership + location.search + location.hash));
    addressBar.write("replace");
  };
  addEventListener("hashchange", readAddress);
  readAddress();
  link.subscribe(({ values }) => classMembership.set(values.class ?? "no"));
}

/** The settings that do not carry over from one model to another: all whose defaults differ, the start and the experiment. */
function keysLeftBehind(from: string, to: string): string[] {
  const defaultsIn = (key: string): Link["values"] => (read_link(`model=${key}`) as Link).values;
  const next = defaultsIn(to);
  const differing = Object.entries(defaultsIn(from)).filter(([key, value]) => next[key] !== value);
  return [...differing.map(([key]) => key), "pattern", "wavelength", "sweep", "values"];
}

/** A link, by default the current one, with some keys changed. `undefined` takes a key back to its default. */
export function linkWith(changes: Changes, base = link.peek()): Link {
  const pairs = new URLSearchParams(base.fragment);
  const nextModel = "model" in changes ? (changes.model ?? describe("model").default) : base.values.model;
  if (nextModel !== base.values.model) {
    for (const key of keysLeftBehind(String(base.values.model), String(nextModel))) pairs.delete(key);
  }
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined) pairs.delete(key);
    else pairs.set(key, String(value));
  }
  const read: Link = read_link(pairs.toString());
  // These belong to the run that they were taken from.
  const isStale = (key: string): boolean => read.run !== base.run && pairs.has(key) && !(key in changes);
  return Object.keys(FROM_THE_START).some(isStale) ? linkWith({ ...FROM_THE_START, ...changes }, base) : read;
}

export function change(changes: Changes, history: "push" | "replace" = "push"): void {
  const read = linkWith(changes);
  const isSame = read.fragment === link.peek().fragment;
  const keys = Object.keys(changes).join();
  const isNumeric =
    Object.values(changes).every((value) => typeof value === "number") && keys !== "seed" && !keys.includes("step");
  const isSameGesture = isNumeric && gesture.isContinuedBy(keys);
  const isNewEntry = history === "push" && !isSame && !isSameGesture && setting("embed") === "no";
  // The entry that is being left must hold its last settings.
  if (isNewEntry) addressBar.flush();
  if (history === "push") adopt(read);
  else if (!isSame) link.value = read;
  gesture.note(keys);
  if (isSameGesture) addressBar.replaceSoon();
  else addressBar.write(isNewEntry ? "push" : "replace");
}

/** Changes that take every setting of these scopes back to its default. */
export function defaultsOf(...scopes: Setting["scope"][]): Changes {
  return Object.fromEntries(
    catalogue.value.settings.filter((row) => scopes.includes(row.scope)).map((row) => [row.key, undefined]),
  );
}

export function urlOf(changes: Changes = {}): string {
  return `${location.origin}${location.pathname}#${linkWith(changes).fragment}`;
}
