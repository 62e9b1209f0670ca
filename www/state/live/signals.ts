// What the page shows of the trial on screen, and what it asks of it.
import { computed, signal } from "@preact/signals";
import type { PowerLaw } from "../../core/types";
import type { FilmedReplay, Frame } from "../../worker/messages";
import type { Story } from "./story";

export const prefersStillness = matchMedia("(prefers-reduced-motion: reduce)").matches;
export const frame = signal<Frame | undefined>(undefined);
export const isPlaying = signal(!prefersStillness);
/** The moment that a link is being replayed to. */
export const seekingMs = signal<number | undefined>(undefined);
/** What is said over the tissue. */
export const story = signal<Story | undefined>(undefined);
export const failure = signal<string | undefined>(undefined);
export const replays = signal<FilmedReplay[]>([]);
export const isFilming = signal(false);
/** The creation law of the particles beside the tissue, while a view shows them. */
export const companionBirths = signal<PowerLaw | undefined>(undefined);
/** A trial that cannot start shows no frame, only its story, and the next trial waits for what loads after this. */
export const hasStarted = computed(() => [frame, failure, story].some((shown) => shown.value !== undefined));
