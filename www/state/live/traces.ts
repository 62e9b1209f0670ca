// What the electrodes of the trial on screen have read.
import type { Beat } from "../../core/types";
import type { Frame } from "../../worker/messages";

/** At least this much is kept, and at most twice it. */
export const TRACE_KEPT_MS = 60_000;

export interface Sample {
  timeMs: number;
  voltage: number;
  ecg: number;
}

class Traces {
  /** One for each ms. */
  samples: Sample[] = [];
  beats: Beat[] = [];

  add({ samples, scene, hasNewElectrodes }: Frame): void {
    if (hasNewElectrodes) {
      this.samples = [];
      this.beats = [];
    }
    for (let at = 0; at < samples.length; at += 3) {
      const [timeMs = 0, voltage = 0, ecg = 0] = samples.subarray(at, at + 3);
      this.samples.push({ timeMs, voltage, ecg });
    }
    for (const beat of scene.readings?.beats ?? []) {
      // A beat comes again with its duration.
      if (this.beats.at(-1)?.start_ms === beat.start_ms) this.beats.pop();
      this.beats.push(beat);
    }
    if (this.samples.length <= 2 * TRACE_KEPT_MS) return;
    this.samples = this.samples.slice(-TRACE_KEPT_MS);
    this.beats = this.beats.filter((beat) => beat.start_ms > scene.time_ms - TRACE_KEPT_MS);
  }
}

export const traces = new Traces();
