// What passes between the page and a worker.
import type { PowerLaw, Replay, Scene } from "../core/types";

export type Request = { module: WebAssembly.Module } | { id: number; method: string; parameters: unknown[] };

export interface Pace {
  /** Tissue time over real time: 0 is paused, and Infinity is flat out. */
  speed: number;
  /** The largest share of the time to spend computing. */
  duty: number;
}

export interface Plan {
  link: string;
  trial: number;
  /** Run flat out to here, and stop. */
  seekMs?: number;
  /** Play to here, and stop. */
  stopMs?: number;
  /** Run flat out to here, and play on. */
  skipMs?: number;
}

/** What is computed beside the tissue, while a view shows it. */
export interface Extras {
  isFilming: boolean;
  particles?: { link: string; creation: PowerLaw };
}

export interface Frame {
  scene: Scene;
  shades: Uint8Array;
  /** Six numbers a piece: both ends in cm, the age from 0 to 1, and the chirality. */
  trails: Float32Array;
  /** Three numbers for each ms since the last frame: its time, the probe's voltage and the ECG. */
  samples: Float64Array;
  /** The samples before these came from other electrodes. */
  hasNewElectrodes: boolean;
  /** Tissue time over the time spent computing it. */
  capacity: number;
  /** The frame is at the moment where the simulation was told to stop. */
  isAtStop: boolean;
}

export interface FilmedReplay extends Replay {
  shades: Uint8Array;
}

/** What a worker says unasked. `session` tells the tissue on screen from an earlier one. */
export type WorkerEvent =
  | { type: "frame"; session: number; frame: Frame }
  | { type: "results"; session: number; resultFile: string | undefined; isFinal: boolean }
  | { type: "replay"; session: number; replay: FilmedReplay }
  | { type: "failure"; session: number; message: string; failedStartLimit?: number }
  | { type: "progress"; share: number };

export type Response =
  { id: number; value: unknown } | { id: number; refusal: string } | { event: WorkerEvent } | { crash: string };

/** The core refuses with a plain Error. Anything else, such as a trap, leaves it unusable. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof Error && error.name === "Error";
}

export function emit(event: WorkerEvent, transfer: Transferable[] = []): void {
  postMessage({ event } satisfies Response, { transfer });
}
