import { signal } from "@preact/signals";

/** Whether this browser holds the whole page, and opens it with no network. */
export const isReadyOffline = signal(false);
