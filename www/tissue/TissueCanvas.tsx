// The live tissue, with what is said on top of it. It takes touches, clicks and keys.
import { computed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Flash, Scene } from "../core/types";
import { link, model } from "../state/address";
import { ending, failure, frame, isPlaying, prefersStillness, seekingMs } from "../state/live/signals";
import { liveTrial } from "../state/live/trial";
import { BIRTH, CLOCKWISE, DEATH } from "./palette";
import { usePainter } from "./use-painter";

const FLASH_MS = 600;
const MOST_FLASHES_SHOWN = 12;

/** A place or a step, in widths and heights of the sheet. */
interface Shares {
  x: number;
  y: number;
}

const CENTRE: Shares = { x: 0.5, y: 0.5 };
const AIM_STEP = 1 / 20;
const ARROWS: Record<string, Shares> = {
  ArrowLeft: { x: -AIM_STEP, y: 0 },
  ArrowRight: { x: AIM_STEP, y: 0 },
  ArrowUp: { x: 0, y: -AIM_STEP },
  ArrowDown: { x: 0, y: AIM_STEP },
};

function placeOf({ x, y }: Shares): { x_cm: number; y_cm: number } {
  const { left_cm, top_cm, width_cm, height_cm } = link.peek().outline;
  return { x_cm: left_cm + x * width_cm, y_cm: top_cm + y * height_cm };
}

export function describeScene(scene: Scene): string {
  const clockwise = scene.tips.filter((tip) => tip.chirality > 0).length;
  return (
    `At ${scene.time_ms} ms, ${Math.round(100 * scene.excited_share)}% of the sheet is excited. It has ${scene.tips.length} spiral tips: ` +
    `${clockwise} clockwise and ${scene.tips.length - clockwise} anticlockwise. ${scene.creations} pairs have been born and ${scene.annihilations} annihilated.`
  );
}

const isSettling = computed(() => frame.value?.scene.is_settling ?? true);
const isTouched = computed(() => frame.value?.scene.is_touched ?? false);

function Banner(): JSX.Element | null {
  if (seekingMs.value !== undefined) {
    return (
      <label class="banner">
        Replaying to {seekingMs.value} ms <progress max={seekingMs.value} value={frame.value?.scene.time_ms ?? 0} />
      </label>
    );
  }
  const text = failure.value ?? ending.value ?? (isSettling.value ? "Letting the start settle…" : undefined);
  if (text) return <p class="banner">{text}</p>;
  return prefersStillness && !isPlaying.value ? (
    <button type="button" class="banner" onClick={() => liveTrial.setPlaying(true)}>
      Paused for reduced motion. Play
    </button>
  ) : null;
}

export function TissueCanvas(): JSX.Element {
  /** The keyboard's aim. */
  const aim = useSignal<Shares | undefined>(undefined);
  const recent = useRef<{ scene?: Scene; flashes: (Flash & { at: number })[] }>({ flashes: [] }).current;
  const canvas = usePainter((painter) => {
    if (!frame.value || failure.value) return painter.begin(link.value.outline, model.value.colours.ramp[0]);
    const { scene, shades, trails } = frame.value;
    const now = performance.now();
    if (recent.scene !== scene && !prefersStillness)
      recent.flashes.push(...scene.flashes.map((flash) => ({ ...flash, at: now })));
    recent.scene = scene;
    recent.flashes = recent.flashes.filter((flash) => now - flash.at < FLASH_MS).slice(-MOST_FLASHES_SHOWN);
    painter.begin(scene.outline);
    painter.voltage(shades, scene.shape, model.value.colours);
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
    if (aim.value) {
      const { x_cm, y_cm } = placeOf(aim.value);
      painter.ring(x_cm, y_cm, 0.3, CLOCKWISE, 1);
    }
    painter.scaleBar();
  });
  const onClick = (event: MouseEvent): void => {
    const box = (canvas.current as HTMLCanvasElement).getBoundingClientRect();
    const clicked = { x: (event.clientX - box.left) / box.width, y: (event.clientY - box.top) / box.height };
    // A key press is a click with no place.
    const shares = event.detail === 0 ? (aim.value ?? CENTRE) : clicked;
    // A tall sheet leaves room beside it.
    if (shares.x >= 0 && shares.x <= 1) liveTrial.stimulate({ touch: placeOf(shares) });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const { x, y } = aim.value ?? CENTRE;
    aim.value = { x: (x + arrow.x + 1) % 1, y: (y + arrow.y + 1) % 1 };
  };
  return (
    <div class="sheet">
      <button
        type="button"
        aria-label="The tissue. Aim with the arrow keys, and press Enter to stimulate it."
        onClick={onClick}
        onKeyDown={onKeyDown}
        onBlur={() => {
          aim.value = undefined;
        }}
      >
        <canvas ref={canvas} data-testid="tissue" width={400} height={400} />
      </button>
      <Banner />
      {isTouched.value && <p class="badge">Touched: not counted in the statistics</p>}
    </div>
  );
}
