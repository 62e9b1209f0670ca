// The colour bar, and what the markers mean.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { model, setting } from "../state/address";
import { frame } from "../state/live/signals";
import { ANTICLOCKWISE, BIRTH, CLOCKWISE, DEATH, OUTLINE, SCAR } from "./palette";

const end = (which: "low" | "high") =>
  computed(() => `${frame.value?.scene.shown_range[which] ?? ""}`.replace("-", "−"));
const low = end("low");
const high = end("high");

function Key({ label, children }: { label: string; children: JSX.Element }): JSX.Element {
  return (
    <span>
      <svg viewBox="-9 -9 18 18" width="18" height="18" aria-hidden="true">
        <circle r="9" fill={OUTLINE} />
        {children}
      </svg>
      {label}
    </span>
  );
}

export function ChiralityKeys(): JSX.Element {
  return (
    <>
      <Key label="clockwise">
        <circle r="4.5" fill={CLOCKWISE} />
      </Key>
      <Key label="anticlockwise">
        <path d="M0-6 5.5 3.5h-11z" fill={ANTICLOCKWISE} />
      </Key>
    </>
  );
}

export function Legend(): JSX.Element {
  return (
    <div class="legend">
      <span>
        {model.value.voltage_label}: {low}
        <i class="ramp" style={{ background: `linear-gradient(to right, ${model.value.colours.ramp.join()})` }} />
        {high}
      </span>
      <ChiralityKeys />
      <Key label="birth">
        <circle r="5.5" fill="none" stroke={BIRTH} stroke-width="1.5" stroke-dasharray="2 2" />
      </Key>
      <Key label="annihilation">
        <circle r="5.5" fill="none" stroke={DEATH} stroke-width="1.5" />
      </Key>
      {(setting("scars") !== "none" || setting("fibrosis") !== "0") && (
        <Key label="scar">
          <circle r="9" fill={SCAR} />
        </Key>
      )}
    </div>
  );
}
