// Keeps the site for offline use. A new version is cached whole beside the old, and waits to be taken.

import { notify } from "../state/notices";
import { isReadyOffline } from "../state/offline";

export async function keepOffline(): Promise<void> {
  try {
    const workers = navigator.serviceWorker;
    const script = new URL("sw.js", location.href).href;
    // Until it has its own worker, a copy in a subfolder of another is controlled by that one's.
    const hasOwnWorker = (): boolean => workers.controller?.scriptURL === script;
    let isControlled = hasOwnWorker();
    workers.addEventListener("controllerchange", () => {
      // The old version's files are gone now, so every tab that still runs it must leave it.
      if (isControlled) location.reload();
      isControlled = hasOwnWorker();
    });
    const registration = await workers.register(script);
    const offer = (): void => {
      const { waiting, active } = registration;
      if (waiting && active)
        notify("version", ["A new version of Spiral Lab is ready."], {
          label: "Use it",
          run: () => waiting.postMessage({ type: "SKIP_WAITING" }),
        });
    };
    const onChange = (): void => {
      // A worker becomes active only once it has fetched every file.
      isReadyOffline.value = registration.active !== null;
      offer();
    };
    const watch = (): void =>
      (registration.installing ?? registration.waiting)?.addEventListener("statechange", onChange);
    registration.addEventListener("updatefound", watch);
    watch();
    onChange();
  } catch {
    // Plain http, private windows and blocked storage have no service workers. The page then needs the network.
  }
}
