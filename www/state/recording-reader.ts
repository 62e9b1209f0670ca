// The workers that read recordings. Each has one job, so that it can be stopped at once, and hands back its memory.
import readersPacked from "../core/generated/readers-gzip.png?url";
import { Build } from "../core/load";
import type { FilmOptions, LogOptions, Outline, RecordingChoices } from "../core/types";
import { type Call, Remote } from "../worker/client";
import { setting } from "./address";
import { messageOf, notify } from "./notices";

const readers = new Build(readersPacked);

/** How to read a recording. `box` holds the model, and a log's size and edges, as settings. */
export interface Choices {
  box: Record<string, string>;
  /** Which measures of a table's box the visitor has typed. */
  typed: Partial<Record<keyof Outline, boolean>>;
  log: LogOptions;
  film: FilmOptions;
}

export function firstChoices(): Choices {
  return {
    box: Object.fromEntries(["model", "size", "height", "edges"].map((key) => [key, setting(key)])),
    typed: {},
    log: {
      unit: null,
      pixel_cm: null,
      time_unit: null,
      frame_ms: null,
      columns: {},
      box_cm: null,
      box_is_assumed: true,
      edges_are_assumed: true,
      is_dish: false,
      sheet: null,
      layer: null,
      missing: null,
      new_run_at_restart: false,
      ended_runs: null,
      gaps: null,
      tracking: {
        jump_cm: null,
        pair_cm: null,
        wall_cm: null,
        merge_cm: null,
        bridge_frames: null,
        flicker_frames: null,
      },
    },
    film: {},
  };
}

export function forCore({ box, log, film }: Choices): RecordingChoices {
  return { link: new URLSearchParams(box).toString(), log, film };
}

export function startReader(onProgress: (share: number) => void): Remote {
  const worker = new Worker(new URL("../worker/readers/entry.ts", import.meta.url));
  return new Remote(
    readers.module().catch((error: unknown) => {
      throw new Error(`the readers of films and tables need the network once, and ${messageOf(error)}`);
    }),
    {
      onEvent: (event) => {
        if (event.type === "progress") onProgress(event.share);
      },
      onCrash: (cause) => notify("files", [`The reading stopped: ${cause}.`]),
    },
    worker,
  );
}

/** For a job after which nothing needs the worker. */
export async function withReader<Value>(
  job: (call: Call) => Promise<Value>,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Value> {
  const reader = startReader(onProgress);
  try {
    return await reader.runUntilAborted(job, signal);
  } finally {
    reader.stop();
  }
}
