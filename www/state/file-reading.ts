// Reads the user's files: what kind each is, a result file's bytes, and a tip log's analysis.
import { fullCore } from "../core/load";
import type { LogOptions, LogOutcome } from "../core/types";
import { Remote } from "../worker/client";
import { reportCrash } from "./workers";

const LARGEST_RESULT_BYTES = 32 << 20;

export interface ResultFile {
  name: string;
  bytes: Uint8Array;
}

/** How to read a tip log. `box` holds its model, size and edges as settings. */
export interface LogChoices {
  box: Record<string, string>;
  options: LogOptions;
}

/** A file that cannot be read counts as one, so that it is refused by name with the others. */
export async function isResultFile(file: File): Promise<boolean> {
  try {
    const start = new Uint8Array(await file.slice(0, 16).arrayBuffer()).find((byte) => byte > 0x20 && byte < 0x80);
    return start === "{".charCodeAt(0) || /\.json$/i.test(file.name);
  } catch {
    return true;
  }
}

/** A file that cannot be read, such as a folder, counts as empty. */
export async function readResultFile(file: File): Promise<ResultFile> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.slice(0, LARGEST_RESULT_BYTES).arrayBuffer()) };
  } catch {
    return { name: file.name, bytes: new Uint8Array() };
  }
}

export async function readLog(
  file: File,
  { box, options }: LogChoices,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<{ outcome: LogOutcome; tips: Float64Array }> {
  // A worker of its own can be stopped at once, and hands back the memory that a large log takes.
  const remote = new Remote(fullCore.module(), {
    onEvent: (event) => {
      if (event.type === "progress" && !signal.aborted) onProgress(event.share);
    },
    onCrash: reportCrash,
  });
  const link = new URLSearchParams(box).toString();
  try {
    return await remote.runUntilAborted((call) => call("analyzeLog", file, link, options), signal);
  } finally {
    remote.stop();
  }
}
