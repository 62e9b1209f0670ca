// The probe's trace and beats, the places of both electrodes, and their exports.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { download } from "../../controls/download";
import { Switch } from "../../controls/Switch";
import { change } from "../../state/address";
import { frame } from "../../state/live/signals";
import { traces } from "../../state/live/traces";
import { csvOf } from "../../text/csv";
import { ProbeStrip } from "../../tissue/Strip";
import { spelledSpot, type Tool } from "../../tissue/tool";
import { useTool } from "./use-tool";

const KEYS = { "the probe": "probe", "the ECG": "electrode" };
type Electrode = keyof typeof KEYS;

function placingTool(moved: Electrode): Tool {
  return {
    action: `move ${moved}`,
    takesDrags: true,
    use: (_, to) => change({ [KEYS[moved]]: spelledSpot(to) }, "replace"),
    mark(painter, { readings }) {
      if (!readings) return;
      painter.label(readings.probe, "Probe");
      painter.label(readings.electrode, "ECG");
    },
  };
}

const latest = (key: "apd_ms" | "cycle_ms") =>
  computed(() => {
    const ms = frame.value && traces.beats.findLast((beat) => beat[key] !== null)?.[key];
    return ms ? `${Math.round(ms)} ms` : "…";
  });
const duration = latest("apd_ms");
const cycle = latest("cycle_ms");

const rounded = (value: number | null, decimals: number): number | undefined =>
  value === null ? undefined : Number(value.toFixed(decimals));

function saveTraces(): void {
  const rows = traces.samples.map(({ timeMs, voltage, ecg }) => [timeMs, rounded(voltage, 5), rounded(ecg, 6)]);
  download("probe-and-ecg.csv", csvOf([["t_ms", "voltage", "ecg"], ...rows]));
}

function saveBeats(): void {
  const rows = traces.beats.map((beat) => [beat.start_ms, beat.cycle_ms, beat.apd_ms].map((ms) => rounded(ms, 2)));
  download("beats.csv", csvOf([["start_ms", "cycle_ms", "apd_ms"], ...rows]));
}

export function ProbeTool(): JSX.Element {
  const [moved, setMoved] = useState<Electrode>("the probe");
  useTool(useMemo(() => placingTool(moved), [moved]));
  return (
    <>
      <ProbeStrip />
      <p class="readout">
        <span title="APD90: from the cell's firing until it is nine tenths of the way back to rest.">
          Last action potential <b data-testid="apd">{duration}</b>
        </span>
        <span title="The time between the cell's last two beats.">
          Last cycle length <b data-testid="cycle-length">{cycle}</b>
        </span>
      </p>
      <div class="row">
        <span class="quiet">A tap moves</span>
        <Switch label="A tap moves" names={Object.keys(KEYS) as Electrode[]} chosen={moved} onChoose={setMoved} />
        <button type="button" title="Save the probe's voltage and the ECG as CSV." onClick={saveTraces}>
          Save traces
        </button>
        <button type="button" title="Save each beat's cycle length and duration as CSV." onClick={saveBeats}>
          Save beats
        </button>
      </div>
    </>
  );
}
