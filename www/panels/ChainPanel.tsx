// From the tissue's statistics to a predicted tau, beside the measured one.

import type { JSX } from "preact";
import { Defined } from "../controls/Term";
import { Tile } from "../controls/Tile";
import type { ParticleFit } from "../core/types";
import { change, defaultsOf, link, linkWith, model } from "../state/address";
import { askForFit, fitOnSliders, tissueFit, useAwaitedFit } from "../state/particles";
import { shown } from "../state/shown";
import { short } from "../text/format";

function describeFit({ model, d_is_measured }: ParticleFit, source: string): string {
  const d = `${short(model.d_cm2_per_s)} cm²/s`;
  const diffusion = d_is_measured
    ? `The diffusion D of annihilating pairs is ${d}.`
    : `The diffusion D of annihilating pairs, which is not that of single tips, is still too uncertain, so ${d} from ${source} stands in.`;
  return `Your tissue gave, by the paper's method, an apparent attraction a of ${short(model.a_cm2_per_s)} cm²/s and a range r of ${short(model.r_cm)} cm. ${diffusion} The reaction rate κ was fitted to its rates.`;
}

export function ChainPanel(): JSX.Element {
  const { findings } = shown.value;
  const source = model.value.particles_source;
  const { fit: lastFit, isRunning, obstacle } = tissueFit.value ?? {};
  const fit = fitOnSliders.value;
  const isWaiting = useAwaitedFit();
  const idleLabel = isWaiting ? "Waiting for data…" : "Use my tissue's values";
  const hasDefaults = linkWith(defaultsOf("particles")).fragment === link.value.fragment;
  const origin = hasDefaults
    ? `The dots have values from ${source}, until your tissue has enough data and you use its own.`
    : "The dots have your own values.";
  const describeSliders = (): string => {
    if (fit) return describeFit(fit, shown.value.model.particles_source);
    if (lastFit) return "The sliders have left your tissue's values, so the prediction from those no longer applies.";
    if (isWaiting) return `Your tissue's values will follow by themselves. ${obstacle ?? ""}`;
    return obstacle ? `Your tissue's values are not ready. ${obstacle} ${origin}` : origin;
  };
  return (
    <div class="stack">
      <div class="row">
        <button
          type="button"
          class="primary"
          title="Set the sliders from the statistics, and predict when the chaos ends."
          disabled={isRunning || isWaiting}
          onClick={askForFit}
        >
          {isRunning && !obstacle ? "Fitting…" : idleLabel}
        </button>
        <button
          type="button"
          title={`Set the sliders to the values from ${source}.`}
          disabled={hasDefaults}
          onClick={() => change(defaultsOf("particles"))}
        >
          Use the defaults
        </button>
      </div>
      <p aria-live="polite" data-testid="chain">
        <Defined text={describeSliders()} />
      </p>
      {fit && (
        <dl class="tiles four">
          <Tile
            name="Fitted reaction rate κ"
            unit="a second"
            help="The reaction rate at which the particles best match the tissue's rates."
            estimate={fit.kappa_per_s}
          />
          <Tile
            name="Mean error"
            unit="%"
            help="How far the particles' rates are from the tissue's."
            estimate={fit.error_percent}
          />
          <Tile
            name="Predicted time to the end τ"
            help="The mean time to the end, from these particles' annihilation and the tissue's births. The Termination view has better predictions."
            estimate={fit.forecast?.log10_tau}
            quantity="log10-seconds"
          />
          <Tile
            name="Measured τ"
            unit="s"
            help="The mean time to the end of the tissue's own trials."
            estimate={findings?.termination_time_s}
            waitingFor={findings?.terminations.waiting_for}
          />
        </dl>
      )}
    </div>
  );
}
