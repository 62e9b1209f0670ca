// Writes to the browser's address and history.

/** Safari allows a page 100 changes of its address in 30 s. */
const MS_BETWEEN_WRITES = 350;
/** Changes to the same keys this soon after each other share one entry of the history. */
const SAME_GESTURE_MS = 1000;

export class AddressBar {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private writtenAtMs = 0;

  constructor(private readonly currentFragment: () => string) {}

  write(history: "push" | "replace"): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.writtenAtMs = performance.now();
    const url = `${location.pathname}#${this.currentFragment()}`;
    try {
      if (history === "push") window.history.pushState(null, "", url);
      else window.history.replaceState(null, "", url);
    } catch {
      // A sandboxed frame may not change its address. The settings hold all the same.
    }
  }

  /** Replaces the address as soon as the browser's limit allows. */
  replaceSoon(): void {
    if (performance.now() - this.writtenAtMs > MS_BETWEEN_WRITES) this.write("replace");
    else this.timer ??= setTimeout(() => this.write("replace"), MS_BETWEEN_WRITES);
  }

  /** Makes at once the write that is waiting, if there is one. */
  flush(): void {
    if (this.timer) this.write("replace");
  }
}

/** A run of changes to the same keys, such as the drag of a slider. */
export class Gesture {
  private keys = "";
  private changedAtMs = 0;

  isContinuedBy(keys: string): boolean {
    return keys === this.keys && performance.now() - this.changedAtMs < SAME_GESTURE_MS;
  }

  note(keys: string): void {
    this.keys = keys;
    this.changedAtMs = performance.now();
  }

  end(): void {
    this.keys = "";
    this.changedAtMs = 0;
  }
}
