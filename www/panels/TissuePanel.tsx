// Beside the tissue: the tip count over time, the headline figures, and the settings.

import { computed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Figure } from "../charts/Figure";
import { FoldedParameters, MainSettings } from "../controls/SettingsForm";
import { Defined } from "../controls/Term";
import { ReentryTile, TextTile, Tile } from "../controls/Tile";
import { Warnings } from "../controls/Warnings";
import { countOverTime } from "../figures/counts";
import { frame } from "../state/live/signals";
import { liveTrial } from "../state/live/trial";
import { poolSize } from "../state/pool";
import { liveFindings } from "../state/shown";
import { known } from "../text/estimates";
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

const tipsNow = computed(() => frame.value?.scene.tips.length ?? 0);

function Headlines(): JSX.Element {
  const findings = liveFindings.value;
  const { tissue_s: tissueS = 0, pairs = 0, rates = [], plain, terminations, warnings = [] } = findings ?? {};
  const helpers = counted(poolSize.value, "background worker");
  const soFar = (value: number): { value: string; note: string } => ({ value: short(value, 2), note: "so far" });
  const rateSoFar = (events: "annihilations" | "creations"): { value: string; note: string } =>
    tissueS > 0 ? soFar(rates.reduce((sum, row) => sum + row[events], 0) / tissueS) : { value: "–", note: "counting" };
  return (
    <div>
      <dl class="tiles">
        <Tile
          name="Mean tips"
          help="The tip count, averaged over time."
          estimate={findings?.mean_tips}
          early={soFar(plain?.mean_tips ?? tipsNow.value)}
        />
        <Tile
          name="Births"
          unit="a second"
          help="Pairs of tips that appear in each second of tissue time."
          estimate={findings?.creation.mean_rate_per_s}
          early={rateSoFar("creations")}
        />
        <Tile
          name="Annihilations"
          unit="a second"
          help="Pairs of tips that meet and vanish in each second of tissue time."
          estimate={findings?.annihilation.mean_rate_per_s}
          early={rateSoFar("annihilations")}
        />
        <TextTile
          name="Pairs followed"
          help="The annihilations that the statistics rest on."
          value={pairs.toLocaleString("en")}
          note="to their end"
        />
        <Tile
          name="Pair lifetime Γ"
          unit="ms"
          help="Gamma: how long the younger tip of a pair has lived when they annihilate."
          estimate={findings?.lifetime_ms}
          early={plain?.lifetime_ms ? soFar(plain.lifetime_ms) : { value: "–", note: "no pair has ended yet" }}
        />
        {known(findings?.termination_time_s) ? (
          <Tile
            name={terminations?.reentries ? "Time to end τ (re-entry is none)" : "Time to the end τ"}
            unit="s"
            help="Tau: the mean time until the last tip goes."
            estimate={findings?.termination_time_s}
          />
        ) : (
          <TextTile
            name="Endings seen"
            help="Trials whose last tip has gone. After a few, this tile gives the mean time to the end."
            value={String(terminations?.endings ?? 0)}
            note={`in ${short(tissueS, 2)} s of tissue`}
          />
        )}
        <ReentryTile findings={findings} />
      </dl>
      <p class="quiet">
        <Defined
          text={`${known(findings?.mean_tips) ? "95% intervals" : "First figures"} from ${short(tissueS)} s of tissue and ${counted(pairs, "pair")}, gathered here${poolSize.value > 0 ? ` and by ${helpers}` : ""}.`}
        />
      </p>
      {warnings.length > 0 && (
        <details class="quiet">
          <summary>These figures may be off. See why</summary>
          <Warnings texts={warnings} />
        </details>
      )}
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
