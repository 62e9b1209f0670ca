// The live tissue, with what is said on top of it. It takes touches, clicks and keys.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Flash, Scene } from "../core/types";
import { change, FROM_THE_START, link, model, setting, view } from "../state/address";
import { failure, frame, isPlaying, prefersStillness, seekingMs, story } from "../state/live/signals";
import { liveTrial } from "../state/live/trial";
import { counted } from "../text/format";
import { BIRTH, CLOCKWISE, DEATH } from "./palette";
import { tool } from "./tool";
import { useAim } from "./use-aim";
import { usePainter } from "./use-painter";

const FLASH_MS = 600;
const MOST_FLASHES_SHOWN = 12;

export function describeScene(scene: Scene): string {
  const clockwise = scene.tips.filter((tip) => tip.chirality > 0).length;
  return (
    `At ${scene.time_ms} ms, ${Math.round(100 * scene.excited_share)}% of the sheet is excited. It has ${counted(scene.tips.length, "spiral tip")}: ` +
    `${clockwise} clockwise and ${scene.tips.length - clockwise} anticlockwise. Pairs born so far: ${scene.creations}, and annihilated: ${scene.annihilations}.` +
    (scene.circling_ms > 0 ? " A wave circles a scar." : "")
  );
}

const isSettling = computed(() => frame.value?.scene.is_settling ?? true);
const badge = computed(() => {
  const scene = frame.value?.scene;
  if (!scene?.is_touched) return undefined;
  if (scene.is_counted) return "Touched after its outcome, which still counts";
  const isOnlyPaced = setting("touches") === "none" && (setting("pace") !== "off" || setting("s2") !== "off");
  return `${isOnlyPaced ? "Paced" : "Touched"}: not counted in the statistics`;
});

function GoOnButton(): JSX.Element {
  const isAtRest = setting("start") === "rest";
  return (
    <button type="button" class="primary" onClick={() => (isAtRest ? change(FROM_THE_START) : liveTrial.next())}>
      {isAtRest ? "Start again" : "Next trial"}
    </button>
  );
}

function Banner(): JSX.Element | null {
  if (seekingMs.value !== undefined) {
    return (
      <label class="banner">
        Replaying to {seekingMs.value} ms <progress max={seekingMs.value} value={frame.value?.scene.time_ms ?? 0} />
      </label>
    );
  }
  if (story.value && !failure.value) {
    return (
      <p class="banner story" data-testid="story">
        {story.value.text} {story.value.isWaiting && view.value !== "lessons" && <GoOnButton />}
      </p>
    );
  }
  const text = failure.value ?? (isSettling.value ? "Letting the start settle…" : undefined);
  if (text) return <p class="banner">{text}</p>;
  return prefersStillness && !isPlaying.value ? (
    <button type="button" class="banner" onClick={() => liveTrial.setPlaying(true)}>
      Paused for reduced motion. Play
    </button>
  ) : null;
}

export function TissueCanvas(): JSX.Element {
  const recent = useRef<{ scene?: Scene; flashes: (Flash & { at: number })[] }>({ flashes: [] }).current;
  const canvas = useRef<HTMLCanvasElement>(null);
  const { cursor, anchor, handlers } = useAim(canvas);
  usePainter((painter) => {
    if (!frame.value || failure.value) return painter.begin(link.value.outline, model.value.colours.ramp[0]);
    const { scene, shades, trails } = frame.value;
    const now = performance.now();
    if (recent.scene !== scene && !prefersStillness)
      recent.flashes.push(...scene.flashes.map((flash) => ({ ...flash, at: now })));
    recent.scene = scene;
    recent.flashes = recent.flashes.filter((flash) => now - flash.at < FLASH_MS).slice(-MOST_FLASHES_SHOWN);
    painter.begin(scene.outline);
    painter.tissue(shades, scene.shape, model.value.colours);
    painter.trails(trails);
    for (const { x_cm, y_cm, is_birth, at } of recent.flashes) {
      const age = (now - at) / FLASH_MS;
      painter.ring(
        x_cm,
        y_cm,
        0.08 + 0.27 * (is_birth ? age : 1 - age),
        is_birth ? BIRTH : DEATH,
        1 - age * age,
        is_birth,
      );
    }
    for (const tip of scene.tips) painter.marker(tip.x_cm, tip.y_cm, tip.chirality);
    tool.value.mark?.(painter, scene);
    const aimed = cursor.value ?? anchor.value;
    if (aimed && tool.value.preview) tool.value.preview(painter, anchor.value ?? aimed, aimed);
    else if (aimed) painter.ring(aimed.x_cm, aimed.y_cm, 0.3, CLOCKWISE, 1);
    painter.scaleBar();
  }, canvas);
  return (
    <div class="sheet">
      <button
        type="button"
        class={tool.value.takesDrags ? "takes-drags" : undefined}
        aria-label={`The tissue. Aim with the arrow keys, and press Enter to ${tool.value.action}.`}
        {...handlers}
      >
        <canvas ref={canvas} data-testid="tissue" width={400} height={400} />
      </button>
      <Banner />
      {badge.value && <p class="badge">{badge.value}</p>}
    </div>
  );
}
