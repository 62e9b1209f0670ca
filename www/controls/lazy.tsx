import { signal } from "@preact/signals";
import type { ComponentType, JSX } from "preact";
import { hasStarted } from "../state/live/signals";
import { notify, RELOAD } from "../state/notices";

export function reportMissingPart(error: unknown): void {
  const cause = error instanceof Error ? ` (${error.message})` : "";
  notify("download", [`A part of the page could not be downloaded${cause}. Check the connection.`], RELOAD);
}

/** A component that is fetched when first drawn. One that `waitsForTissue` leaves the network to the first frame. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  waitsForTissue = false,
): (props: Props) => JSX.Element {
  const loaded = signal<ComponentType<Props> | undefined>(undefined);
  let isRequested = false;
  return (props) => {
    if (!isRequested && (!waitsForTissue || hasStarted.value)) {
      isRequested = true;
      load().then((component) => {
        loaded.value = component;
      }, reportMissingPart);
    }
    const Loaded = loaded.value;
    return Loaded ? <Loaded {...props} /> : <p class="quiet">Loading…</p>;
  };
}
