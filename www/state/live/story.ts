// Says what the sheet is doing after a shock, or once its tips are gone.
import type { Scene } from "../../core/types";

export interface Story {
  text: string;
  /** Nothing more will happen until the visitor acts. */
  isWaiting?: boolean;
}

// Each of these is stretched by the model's time scale.
const SHOCK_EXCITES_MS = 100;
const SHOCK_JUDGED_MS = 300;
const SHOCK_TOLD_MS = 900;
/** A tip often rests on a scar for a moment. */
const CIRCLING_TOLD_MS = 150;

const CIRCLING = "A wave is circling a scar, with no tip.";

/** Whether a wave turns, about a tip or a scar. */
export const hasWaves = (scene: Scene): boolean => scene.tips.length > 0 || scene.circling_ms > 0;

function afterOutcome({ outcome, lasted_ms, is_quiet, circling_ms }: Scene): string {
  const after = `after ${(lasted_ms / 1000).toFixed(2)} s`;
  if (outcome === "reentry")
    return `Re-entry: the last tip went ${after}, but a wave goes on ${circling_ms > 0 ? "circling a scar" : "round the sheet"}. That is no ending. The next trial follows.`;
  return `The last tip is gone: the trial ended ${after}. ${is_quiet ? "The sheet is quiet, and the next trial follows." : "Its last waves run on."}`;
}

export function storyOf(scene: Scene, timeScale: number, beganAtRest: boolean): Story | undefined {
  if (scene.outcome) return { text: afterOutcome(scene) };
  const sinceShockMs = (scene.time_ms - (scene.last_shock_ms ?? -Infinity)) / timeScale;
  if (!scene.is_quiet) {
    if (sinceShockMs < SHOCK_EXCITES_MS) return { text: "The shock excites all the cells that it can, at once." };
    if (sinceShockMs < SHOCK_JUDGED_MS) return hasWaves(scene) ? undefined : { text: "The cells recover." };
    if (sinceShockMs < SHOCK_TOLD_MS && hasWaves(scene))
      return { text: "The shock has failed: some waves survived it." };
  }
  if (scene.circling_ms > CIRCLING_TOLD_MS * timeScale) return { text: CIRCLING };
  if (hasWaves(scene) || scene.is_settling || !scene.is_touched || scene.has_stimuli_ahead) return undefined;
  if (scene.is_quiet && (!beganAtRest || scene.last_shock_ms !== null))
    return { text: "The last tip is gone, and the sheet is quiet.", isWaiting: true };
  return beganAtRest ? undefined : { text: "The sheet has no tips.", isWaiting: true };
}
