// Stimuli by hand, and the strength of a shock.
import type { JSX } from "preact";
import { Slider } from "../../controls/Slider";
import { change, FROM_THE_START, listSetting, numberSetting } from "../../state/address";
import { liveTrial } from "../../state/live/trial";

export function TouchTool(): JSX.Element {
  const touches = listSetting("touches").length;
  return (
    <>
      <div class="row">
        <button type="button" onClick={() => liveTrial.shock()}>
          Give a shock
        </button>
        <button type="button" disabled={touches === 0} onClick={() => liveTrial.restart()}>
          Replay
        </button>
        <button type="button" disabled={touches === 0} onClick={() => change(FROM_THE_START)}>
          Clear touches
        </button>
      </div>
      <Slider
        label="Strength of a shock"
        help="A weak one leaves some waves alive. Find the least that works."
        unit="%"
        value={Math.round(100 * numberSetting("shock"))}
        range={{ min: 5, max: 100, step: 5 }}
        onChange={(percent = 100) => change({ shock: percent / 100 })}
      />
      <p class="quiet">
        Tap the tissue to excite a small disc. Touches and shocks go into the link, so it replays what you did.{" "}
        {touches > 0 && `It holds ${touches.toLocaleString("en")} so far.`}
      </p>
    </>
  );
}
