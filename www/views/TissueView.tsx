import type { JSX } from "preact";
import { lazy } from "../controls/lazy";
import { fresh_seed } from "../core/generated/starter";
import { change, defaultsOf, FROM_THE_START, setting } from "../state/address";
import { liveTrial } from "../state/live/trial";
import { Legend } from "../tissue/Legend";
import { TissueCanvas } from "../tissue/TissueCanvas";
import { Readout, Transport } from "../tissue/Transport";

const TissuePanel = lazy(async () => (await import("../panels/TissuePanel")).TissuePanel, true);
const Toolbar = lazy(async () => (await import("../panels/bench/Toolbar")).Toolbar, true);
const EcgStrip = lazy(async () => (await import("../tissue/Strip")).EcgStrip, true);

export function TissueView(): JSX.Element {
  return (
    <div class="split bench">
      <div class="lead welcome">
        <p>
          <b>This is heart muscle</b>, computed live: in <b>fibrillation</b> its waves curl round points called{" "}
          <b>tips</b>, the discs and triangles, and it cannot pump. Away from walls, tips are born and vanish in pairs,
          and only when the last is gone can the heart beat again. <b>Touch the tissue</b> to start a wave.
        </p>
        {setting("embed") === "no" && (
          <button
            type="button"
            class="primary"
            onClick={() => change({ ...defaultsOf("bench"), ...FROM_THE_START, view: "lessons", lesson: "wave" })}
          >
            Start the first lesson
          </button>
        )}
      </div>
      <section class="stage" aria-label="The tissue">
        <TissueCanvas />
        <div class="strip-room">
          <EcgStrip />
        </div>
        <Legend />
      </section>
      <section class="stack" aria-label="Controls and first figures">
        <Transport>
          <button
            type="button"
            title="Excite every cell at once, as a defibrillator does."
            onClick={() => liveTrial.shock()}
          >
            Shock{setting("shock") !== "1" && ` ${Math.round(100 * Number(setting("shock")))}%`}
          </button>
          <button
            type="button"
            title="Start again from another random pattern."
            onClick={() => change({ seed: fresh_seed() })}
          >
            New seed
          </button>
        </Transport>
        <div class="row bar">
          <Readout />
          <Toolbar />
        </div>
        <TissuePanel />
      </section>
    </div>
  );
}
