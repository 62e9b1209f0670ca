import { signal } from "@preact/signals";

const SAMPLE_MS = 1000;
/** A longer wait between frames was a pause or a hidden tab, and says nothing of the speed. */
const LONGEST_SAMPLE_MS = 3000;

/** Measures the speed at which the tissue really plays. */
class SpeedMeter {
  /** Tissue time over real time, or 0 before the first measurement. */
  readonly speed = signal(0);
  private sampledAtMs = 0;
  private sampledTissueMs = 0;

  observe(tissueMs: number): void {
    const nowMs = performance.now();
    const elapsedMs = nowMs - this.sampledAtMs;
    const gainedMs = tissueMs - this.sampledTissueMs;
    const isNewTrial = gainedMs < 0;
    if (elapsedMs <= SAMPLE_MS && !isNewTrial) return;
    if (elapsedMs < LONGEST_SAMPLE_MS && gainedMs > 0) this.speed.value = gainedMs / elapsedMs;
    this.sampledAtMs = nowMs;
    this.sampledTissueMs = tissueMs;
  }
}

export const speedMeter = new SpeedMeter();
