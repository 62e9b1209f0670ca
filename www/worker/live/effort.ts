/** Less computing than this says too little about the device. */
const TRUSTED_AFTER_MS = 50;
/** Beyond this much, old slices fade, so that the measure follows a device that speeds up or slows down. */
const FADING_AFTER_MS = 500;

/** Measures how fast this device computes the tissue. */
export class Effort {
  private tissueMs = 0;
  private busyMs = 0;

  add(tissueMs: number, busyMs: number): void {
    const memory = this.busyMs > FADING_AFTER_MS ? 0.9 : 1;
    this.tissueMs = memory * this.tissueMs + tissueMs;
    this.busyMs = memory * this.busyMs + busyMs;
  }

  /** Tissue time over the time spent computing it. */
  get capacity(): number {
    return this.tissueMs / this.busyMs;
  }

  /** The speed at which computing takes the share `duty` of the time. */
  affordableSpeed(duty: number): number {
    return this.busyMs > TRUSTED_AFTER_MS && duty < 1 ? duty * this.capacity : Infinity;
  }
}
