// Tells the browser's other tabs of a Clear, since each holds in memory what it has gathered and borrowed.
import type { Owner } from "./storage";

function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel("spiral-lab-cleared");
  } catch {
    // A browser that blocks storage may refuse this too, and then the tabs share nothing.
    return undefined;
  }
}

const channel = openChannel();

export function announceClearing({ run, student }: Owner): void {
  channel?.postMessage({ run, student });
}

export function onClearingElsewhere(listener: (owner: Owner) => void): void {
  channel?.addEventListener("message", (event: MessageEvent<Owner>) => listener(event.data));
}
