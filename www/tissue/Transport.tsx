// Play, pause, step and speed, with the clock and the tip count.
import { computed } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { change, describe, model, setting } from "../state/address";
import { frame, isPlaying } from "../state/live/signals";
import { calmSpeed } from "../state/live/simulator";
import { speedMeter } from "../state/live/speed-meter";
import { liveTrial } from "../state/live/trial";
import { shortTrial } from "../state/trial-numbers";

const SPEEDS = ["auto", "0.02", "0.05", "0.5", "1", "max"];
/** Above this, times the time scale, a spot of tissue may flash more than three times a second. */
const FLASHING_SPEED = 0.2;

const tips = computed(() => frame.value?.scene.tips.length ?? 0);
const tipsNoun = computed(() => (tips.value === 1 ? "tip" : "tips"));
const time = computed(() => `${frame.value?.scene.time_ms ?? 0} ms`);
const trial = computed(() => frame.value?.scene.trial ?? 0);
const trialInLane = computed(() => shortTrial(trial.value));
const pace = computed(() =>
  !isPlaying.value
    ? "paused"
    : speedMeter.speed.value > 0
      ? `${Number(speedMeter.speed.value.toPrecision(2))}× real time`
      : "starting",
);

function speedName(speed: string): string {
  if (speed === "auto") return `Auto, up to ${calmSpeed()}×`;
  return (
    (speed === "max" ? "Flat out" : `${speed}×`) +
    (speed === "max" || Number(speed) > FLASHING_SPEED * model.value.windows.time_scale ? " (flickers)" : "")
  );
}

export function Readout(): JSX.Element {
  return (
    <p class="readout">
      <span>
        <b data-testid="tip-count">{tips}</b> {tipsNoun}
      </span>
      <b data-testid="tissue-time">{time}</b>
      <span data-trial={trial}>
        trial {trialInLane}, {pace}
      </span>
    </p>
  );
}

export function Transport({ children }: { children?: ComponentChildren }): JSX.Element {
  const speed = setting("speed");
  return (
    <div class="row transport">
      <button
        type="button"
        class="primary steady"
        title="Start or stop the tissue on screen."
        onClick={() => liveTrial.setPlaying(!isPlaying.value)}
      >
        {isPlaying.value ? "Pause" : "Play"}
      </button>
      <button type="button" title="Advance the tissue by 1 ms." onClick={() => liveTrial.stepOnce()}>
        Step
      </button>
      {children}
      <label class="inline" title={describe("speed").help}>
        Speed
        <select value={speed} onChange={(event) => change({ speed: event.currentTarget.value })}>
          {[...new Set([...SPEEDS, speed])].map((option) => (
            <option key={option} value={option}>
              {speedName(option)}
            </option>
          ))}
        </select>
      </label>
    </div>
  );
}
