import { render } from "preact";
import { App } from "./app/App";
import instantiate from "./core/generated/starter";
import { starterCore } from "./core/load";
import { followAddress } from "./state/address";
import { rememberSettingsOutsideLessons } from "./state/lesson-return";
import { liveTrial } from "./state/live/trial";
import { messageOf } from "./state/notices";

async function boot(): Promise<void> {
  const module = await starterCore.module();
  await instantiate({ module_or_path: module });
  followAddress();
  rememberSettingsOutsideLessons();
  liveTrial.start();
  const root = document.getElementById("app") as HTMLElement;
  root.replaceChildren();
  render(<App />, root);
}

boot().catch((error: unknown) => {
  const message = document.getElementById("splash-message") ?? document.body.appendChild(document.createElement("p"));
  message.textContent = `Spiral Lab cannot start: ${messageOf(error).replace(/\.$/, "")}.`;
  message.dataset.testid = "notice";
  message.setAttribute("role", "alert");
});
