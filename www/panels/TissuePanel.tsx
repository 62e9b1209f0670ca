// Beside the tissue: the tip count over time, the headline figures, and the settings.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Figure } from "../charts/Figure";
import { FoldedParameters, MainSettings } from "../controls/SettingsForm";
import { ReentryTile, Tile } from "../controls/Tile";
import { countOverTime } from "../figures/counts";
import { frame } from "../state/live/signals";
import { liveTrial } from "../state/live/trial";
import { poolSize } from "../state/pool";
import { liveFindings } from "../state/shown";
import { counted, short } from "../text/format";
import { CLIP_S, saveClip, savePicture } from "../tissue/capture";
import { describeScene } from "../tissue/TissueCanvas";

const MS_BETWEEN_REDRAWS = 250;

function CountChart(): JSX.Element {
  const [timeMs, setTimeMs] = useState(frame.peek()?.scene.time_ms ?? 0);
  useEffect(() => {
    const timer = setInterval(() => setTimeMs(frame.peek()?.scene.time_ms ?? 0), MS_BETWEEN_REDRAWS);
    return () => clearInterval(timer);
  }, []);
  return <Figure figure={countOverTime(liveTrial.counts, timeMs)} heightPx={130} />;
}

function Headlines(): JSX.Element {
  const findings = liveFindings.value;
  const helpers = poolSize.value === 1 ? "1 background worker" : `${poolSize.value} background workers`;
  return (
    <div>
      <dl class="tiles">
        <Tile
          name="Mean tips"
          help="The tip count, averaged over time."
          estimate={findings?.mean_tips}
          waitingFor={findings?.counts.waiting_for}
        />
        <Tile
          name="Annihilations"
          unit="/s"
          help="Pairs of tips that vanish each second."
          estimate={findings?.annihilation.mean_rate_per_s}
          waitingFor={findings?.counts.waiting_for}
        />
        <Tile
          name="Births"
          unit="/s"
          help="Pairs of tips that appear each second."
          estimate={findings?.creation.mean_rate_per_s}
          waitingFor={findings?.counts.waiting_for}
        />
        <Tile
          name="Pair lifetime Γ"
          unit="ms"
          help="How long the younger tip of a pair has lived when they annihilate."
          estimate={findings?.lifetime_ms}
          waitingFor={findings?.lifetimes.waiting_for}
        />
        <Tile
          name="Attraction a + 2D"
          unit="cm²/s"
          help="How fast a pair closes in: attraction plus wandering."
          estimate={findings?.a_plus_2d}
          waitingFor={findings?.opm.waiting_for}
        />
        <Tile
          name={findings?.terminations.reentries ? "τ (re-entry is no end)" : "Time to end τ"}
          unit="s"
          help="The mean time until the last tip goes."
          estimate={findings?.termination_time_s}
          waitingFor={findings?.terminations.waiting_for}
        />
        <ReentryTile findings={findings} />
      </dl>
      <p class="quiet">
        95% intervals from {short(findings?.tissue_s ?? 0)} s of tissue and {counted(findings?.pairs ?? 0, "pair")},
        gathered here and by {helpers}. {findings?.warnings.join(" ")}
      </p>
    </div>
  );
}

function Extras(): JSX.Element {
  const said = useSignal("");
  const isRecording = useSignal(false);
  const record = async (): Promise<void> => {
    isRecording.value = true;
    liveTrial.setPlaying(true);
    await saveClip().finally(() => {
      isRecording.value = false;
    });
  };
  const showHash = async (): Promise<void> => {
    said.value = `State hash ${await liveTrial.stateHash()}`;
  };
  return (
    <details class="card">
      <summary>Save, describe and help</summary>
      <div class="row">
        <button type="button" onClick={savePicture}>
          Save picture
        </button>
        <button type="button" disabled={isRecording.value} onClick={record}>
          {isRecording.value ? "Recording…" : "Save clip"}
        </button>
        <button
          type="button"
          onClick={() => {
            said.value = frame.value ? describeScene(frame.value.scene) : "";
          }}
        >
          Describe
        </button>
        <button type="button" onClick={showHash}>
          State hash
        </button>
      </div>
      <p aria-live="polite" data-testid="said">
        {said}
      </p>
      <ul class="quiet">
        <li>
          <b>Play, Pause and Step</b> run the tissue, stop it, or advance it by 1 ms. <b>Speed</b> is tissue time over
          real time.
        </li>
        <li>
          <b>Shock</b> excites every cell at once, as a defibrillator does. <b>New seed</b> starts from another random
          pattern.
        </li>
        <li>
          <b>A touch</b> excites a small disc. With a keyboard, focus the tissue, aim with the arrows and press Enter.
          That works for every tool.
        </li>
        <li>
          <b>The ECG</b> is what an electrode over the right edge would pick up: it rises as a wave comes nearer.
        </li>
        <li>
          <b>Save</b> gives a PNG, or a video of the next {CLIP_S} s. <b>Describe</b> puts the tissue into words, which
          a screen reader speaks.
        </li>
        <li>
          <b>State hash</b> is the same on every device at the same moment of the same link.
        </li>
      </ul>
    </details>
  );
}

/** Tells a screen reader how the tissue stands, seldom enough to leave room for everything else. */
function SpokenSummary(): JSX.Element {
  const [summary, setSummary] = useState("");
  useEffect(() => {
    const speak = (): void => setSummary(frame.value ? describeScene(frame.value.scene) : "");
    const timer = setInterval(speak, 45_000);
    speak();
    return () => clearInterval(timer);
  }, []);
  return (
    <p class="unseen" role="status">
      {summary}
    </p>
  );
}

export function TissuePanel(): JSX.Element {
  return (
    <>
      <CountChart />
      <Headlines />
      <MainSettings />
      <div class="folds">
        <FoldedParameters />
        <Extras />
      </div>
      <SpokenSummary />
    </>
  );
}
