// Warnings and refusals, which stay until they are dismissed or their topic is renewed.
import { signal } from "@preact/signals";

export interface PageNotice {
  topic: string;
  text: string;
  action?: { label: string; run: () => void };
}

export const notices = signal<PageNotice[]>([]);

/** Replaces the notices of a topic. With no texts, it clears them. */
export function notify(topic: string, texts: string[] = [], action?: PageNotice["action"]): void {
  const others = notices.peek().filter((notice) => notice.topic !== topic);
  if (texts.length > 0 || others.length < notices.peek().length)
    notices.value = [...others, ...texts.map((text) => ({ topic, text, action }))];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The core's messages are clauses, made to follow a file's name. */
export function sentence(clause: string): string {
  return clause.charAt(0).toUpperCase() + clause.slice(1) + (clause.endsWith(".") ? "" : ".");
}

export const RELOAD = { label: "Reload", run: (): void => location.reload() };
