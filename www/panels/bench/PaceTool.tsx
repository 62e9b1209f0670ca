// Paced beats, and S1-S2.
import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Slider } from "../../controls/Slider";
import { Switch } from "../../controls/Switch";
import type { Spot } from "../../core/types";
import { type Changes, change, FROM_THE_START, link, model, numberSetting, setting } from "../../state/address";
import { frame } from "../../state/live/signals";
import { hasWaves } from "../../state/live/story";
import { liveTrial } from "../../state/live/trial";
import { spelledSpot, type Tool } from "../../tissue/tool";
import { useTool } from "./use-tool";

const PROTOCOLS = ["Off", "Beats", "S1-S2"] as const;
type Protocol = (typeof PROTOCOLS)[number];
const SITE_KEYS = { S1: "pace_site", S2: "s2_site" };
type Stimulus = keyof typeof SITE_KEYS;

/** At time scale 1. The first S2 comes too early for a spiral, which leaves the window to be found. */
const FIRST_MS = { pace: 500, s2: 120 };

function protocolOfLink(): Protocol {
  if (setting("s2") !== "off") return "S1-S2";
  return setting("pace") === "off" ? "Off" : "Beats";
}

/** Every protocol counts from the trial's start. */
function run(changes: Changes): void {
  change({ ...FROM_THE_START, ...changes });
  liveTrial.setPlaying(true);
}

/** Whether the sheet was a torus until it was paced. On one, a beat would run both ways and meet itself. */
const hasBorrowedWalls = signal(false);

function choose(protocol: Protocol): void {
  const off = { pace: undefined, s2: undefined, beats: undefined };
  if (protocol === "Off") {
    run({ ...off, start: undefined, ...(hasBorrowedWalls.value && { edges: "periodic" }) });
    hasBorrowedWalls.value = false;
    return;
  }
  hasBorrowedWalls.value ||= setting("edges") === "periodic";
  const key = protocol === "Beats" ? "pace" : "s2";
  run({ ...off, start: "rest", edges: "no-flux", [key]: FIRST_MS[key] * model.value.windows.time_scale });
}

const verdict = computed(() => {
  const scene = frame.value?.scene;
  if (!scene || scene.has_stimuli_ahead) return "Watch the tissue…";
  if (hasWaves(scene)) return "A wave has a free end, and is turning.";
  return scene.is_quiet ? "The sheet is at rest: no spiral lasted. Try another interval." : "Watch the tissue…";
});

function middleOfSite(text: string): Spot {
  const { width_cm, height_cm } = link.value.outline;
  if (text === "edge") return { x_cm: 0.1, y_cm: height_cm / 2 };
  if (text === "half") return { x_cm: width_cm / 2, y_cm: height_cm / 4 };
  const [x0 = 0, y0 = 0, x1 = x0, y1 = y0] = text.split(":").map(Number);
  return { x_cm: (x0 + x1) / 2, y_cm: (y0 + y1) / 2 };
}

function siteTool(moved: Stimulus, protocol: Protocol): Tool {
  const shown: Stimulus[] = protocol === "S1-S2" ? ["S1", "S2"] : ["S1"];
  const notes: Record<string, string> = { edge: ": this edge", half: ": the top half" };
  return {
    action: `move ${moved}`,
    use: (_, to) => run({ [SITE_KEYS[moved]]: spelledSpot(to) }),
    mark(painter) {
      for (const name of shown) {
        const site = setting(SITE_KEYS[name]);
        painter.label(middleOfSite(site), name + (notes[site] ?? ""));
      }
    },
  };
}

function Timing({ protocol }: { protocol: Protocol }): JSX.Element {
  const { time_scale } = model.value.windows;
  const [chosen, setChosen] = useState<Stimulus>("S2");
  const moved = protocol === "S1-S2" ? chosen : "S1";
  useTool(useMemo(() => siteTool(moved, protocol), [moved, protocol]));
  const range = (min: number, max: number, step: number) => ({
    min: min * time_scale,
    max: max * time_scale,
    step: step * time_scale,
  });
  const isMoved = setting("pace_site") !== "edge" || setting("s2_site") !== "half";
  return (
    <>
      {setting("pace") !== "off" && (
        <Slider
          label="Period"
          help="The time between beats. Too short, and the cells cannot follow."
          unit="ms"
          value={numberSetting("pace")}
          range={range(80, 1000, 10)}
          onChange={(pace) => run({ pace })}
        />
      )}
      {protocol === "S1-S2" && <b role="status">{verdict}</b>}
      {protocol === "S1-S2" && (
        <Slider
          label="Interval"
          help="From the beat S1 to the extra stimulus S2. Find the window in which a spiral is born."
          unit="ms"
          value={numberSetting("s2")}
          range={range(50, 600, 5)}
          onChange={(s2) => run({ s2 })}
        />
      )}
      <div class="row">
        <span class="quiet">Tap the tissue to move {protocol === "Beats" && "the site."}</span>
        {protocol === "S1-S2" && (
          <Switch label="A tap moves" names={["S1", "S2"]} chosen={moved} onChoose={setChosen} />
        )}
        {isMoved && (
          <button type="button" onClick={() => run({ pace_site: undefined, s2_site: undefined })}>
            Usual sites
          </button>
        )}
      </div>
    </>
  );
}

export function PaceTool(): JSX.Element {
  const protocol = protocolOfLink();
  return (
    <>
      <div class="row">
        <Switch
          label="Protocol"
          names={PROTOCOLS}
          chosen={protocol}
          onChoose={(next) => next !== protocol && choose(next)}
        />
        <button type="button" disabled={protocol === "Off"} onClick={() => liveTrial.restart()}>
          Run again
        </button>
      </div>
      {protocol === "Off" ? (
        <p class="quiet">
          Beats paces a resting sheet with walls, as a pacemaker does. S1-S2 gives it one beat, and then a second
          stimulus.
        </p>
      ) : (
        <Timing protocol={protocol} />
      )}
    </>
  );
}
