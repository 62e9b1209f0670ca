// A lesson sets up a tissue of its own. This keeps the visitor's settings for when they leave it.
import { computed } from "@preact/signals";
import { type Changes, defaultsOf, link, setting, view } from "./address";
import { TabMemory } from "./tab-memory";

/** Where the visitor is, as against what they had set. */
const KEYS_NOT_RESTORED = ["view", "class", "embed", "projector"];

const lastOutside = new TabMemory("spiral-lab-before-lesson");
const isInLesson = computed(() => view.value === "lessons" && setting("lesson") !== "none");

export function rememberSettingsOutsideLessons(): void {
  link.subscribe(({ fragment }) => {
    if (!isInLesson.value) lastOutside.set(fragment);
  });
}

function settingsBeforeLesson(): Changes {
  const fragment = lastOutside.get();
  // A tab that began in a lesson had the defaults.
  if (fragment === undefined) return { ...defaultsOf("tissue", "particles", "bench"), start: undefined };
  const all = {
    ...defaultsOf("tissue", "seed", "particles", "bench", "page"),
    ...Object.fromEntries(new URLSearchParams(fragment)),
  };
  return Object.fromEntries(Object.entries(all).filter(([key]) => !KEYS_NOT_RESTORED.includes(key)));
}

/** The changes that close the open lesson, if there is one, and undo all that it set. */
export function leavingLesson(): Changes {
  return { ...(isInLesson.value && settingsBeforeLesson()), lesson: undefined, step: undefined };
}
