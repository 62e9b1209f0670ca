/** Calls back once the worker has heard its messages: at once, or after a wait. */
export class Alarm {
  // A message to oneself comes back at once, where a timer would wait 4 ms.
  private readonly channel = new MessageChannel();
  private isMessageUnderWay = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onRing: () => void) {
    this.channel.port1.onmessage = () => {
      this.isMessageUnderWay = false;
      this.ring();
    };
  }

  ringSoon(): void {
    if (this.isMessageUnderWay) return;
    this.isMessageUnderWay = true;
    this.channel.port2.postMessage(0);
  }

  /** An earlier ring takes its place. */
  ringAfter(waitMs: number): void {
    this.timer = setTimeout(() => this.ring(), waitMs);
  }

  private ring(): void {
    clearTimeout(this.timer);
    this.onRing();
  }
}
