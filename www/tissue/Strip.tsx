// A trace that runs like a monitor's: the ECG, or the probe's voltage.
import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { model } from "../state/address";
import { frame } from "../state/live/signals";
import { type Sample, traces } from "../state/live/traces";

/** The path has this many points across, and is drawn again when it has gained one. */
export const STRIP_POINTS = 750;
/** Just above what a paced beat gives at the usual electrode. So the gain seldom changes, and heights can be compared. */
const LEAST_ECG_REACH = 0.42;

interface Props {
  name: string;
  /** At time scale 1. */
  shownS: number;
  heightOf: (shown: Sample[]) => (sample: Sample) => number;
}

function Strip({ name, shownS, heightOf }: Props): JSX.Element {
  const timeScale = model.value.windows.time_scale;
  const msPerPoint = useComputed(() => (1000 * shownS * model.value.windows.time_scale) / STRIP_POINTS);
  const latestPointMs = useComputed(() => {
    const timeMs = frame.value?.scene.time_ms ?? 0;
    return timeMs - (timeMs % msPerPoint.value);
  });
  const path = useComputed(() => {
    const untilMs = latestPointMs.value;
    const recent = traces.samples.slice(-STRIP_POINTS * msPerPoint.value);
    const shown = recent.filter(({ timeMs }) => timeMs <= untilMs && timeMs % msPerPoint.value === 0);
    const height = heightOf(shown);
    return shown.map((sample, x) => `${x > 0 ? "L" : "M"}${x} ${(100 - 100 * height(sample)).toFixed(1)}`).join("");
  });
  const label = `${name}, ${shownS * timeScale} s`;
  return (
    <div class="strip">
      <svg
        viewBox={`0 -4 ${STRIP_POINTS} 108`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`${label}. It saves as CSV.`}
      >
        <path d={path} />
      </svg>
      <small aria-hidden="true">{label}</small>
    </div>
  );
}

export function EcgStrip(): JSX.Element {
  const heightOf = (shown: Sample[]): ((sample: Sample) => number) => {
    const reach = Math.max(LEAST_ECG_REACH, ...shown.map(({ ecg }) => Math.abs(ecg)));
    return ({ ecg }) => 0.5 + (0.5 * ecg) / reach;
  };
  return <Strip name="ECG" shownS={3} heightOf={heightOf} />;
}

export function ProbeStrip(): JSX.Element {
  const heightOf = (shown: Sample[]): ((sample: Sample) => number) => {
    const { low = 0, high = 1 } = frame.peek()?.scene.shown_range ?? {};
    const top = Math.max(high, ...shown.map(({ voltage }) => voltage));
    return ({ voltage }) => (voltage - low) / (top - low);
  };
  return <Strip name={model.value.voltage_label} shownS={1.5} heightOf={heightOf} />;
}
