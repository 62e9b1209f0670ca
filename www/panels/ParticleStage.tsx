// Particles beside the tissue, on the same scale and clock, and the sliders that move them.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { change, describe, link, model, numberSetting } from "../state/address";
import { frame } from "../state/live/signals";
import { creationLaw, useCompanions } from "../state/particles";
import { short } from "../text/format";
import { BIRTH, CLOCKWISE } from "../tissue/palette";
import { TissueCanvas } from "../tissue/TissueCanvas";
import { Readout, Transport } from "../tissue/Transport";
import { usePainter } from "../tissue/use-painter";

const SLIDERS = {
  a: { min: 0, max: 20, step: 0.01 },
  d: { min: 0, max: 2, step: 0.005 },
  r: { min: 0.1, max: 1, step: 0.005 },
  kappa: { min: 1, max: 300, step: 1 },
};

const particleCount = computed(() => frame.value?.scene.particles.length ?? 0);

export function Slider({ name }: { name: keyof typeof SLIDERS }): JSX.Element {
  const { min, max, step } = SLIDERS[name];
  const { label, unit, help } = describe(name);
  const id = useId();
  const value = numberSetting(name);
  return (
    <div class="field">
      <label for={id}>
        {label}: <b>{short(value, 4)}</b> {unit === "1/s" ? "a second" : unit}
      </label>
      <input
        id={id}
        type="range"
        min={min}
        max={max}
        step={step}
        value={value}
        aria-describedby={`${id}-help`}
        onInput={(event) => change({ [name]: Number(event.currentTarget.value) })}
      />
      <small id={`${id}-help`}>{help}</small>
    </div>
  );
}

export function Sliders(): JSX.Element {
  return (
    <div class="fields">
      {Object.keys(SLIDERS).map((name) => (
        <Slider key={name} name={name as keyof typeof SLIDERS} />
      ))}
    </div>
  );
}

export function ParticleStage(): JSX.Element {
  useCompanions(creationLaw.value);
  const canvas = usePainter((painter) => {
    const scene = frame.value?.scene;
    painter.begin(link.value.outline, model.value.colours.ramp[0]);
    for (const { x_cm, y_cm, is_newborn: isNewborn } of scene?.particles ?? []) {
      painter.ring(
        x_cm,
        y_cm,
        link.value.particles.r_cm / 2,
        isNewborn ? BIRTH : model.value.colours.ramp[3],
        0.8,
        isNewborn,
      );
      painter.marker(x_cm, y_cm, 0, isNewborn ? BIRTH : CLOCKWISE);
    }
    painter.scaleBar();
  });
  return (
    <section class="stack particle-stage" aria-label="Tissue and particles">
      <div class="twins">
        <TissueCanvas />
        <canvas ref={canvas} role="img" aria-label="The particles" data-testid="particles" />
        <Readout />
        <p class="readout">
          <span>
            <b>{particleCount}</b> particles
          </span>
        </p>
      </div>
      <Transport />
      <p class="quiet">
        Two particles whose rings overlap can annihilate. A newborn pair, in green with dashed rings, repels for 0.1 s
        and cannot. Where births come fast, the newborn pile up in clumps, which real tips do not.
      </p>
    </section>
  );
}
