// What a tap, a drag or the Enter key does to the tissue.
import { signal } from "@preact/signals";
import type { Scene, Spot } from "../core/types";
import { liveTrial } from "../state/live/trial";
import type { Painter } from "./painter";

export interface Tool {
  /** It follows "press Enter to". */
  action: string;
  /** A drag is the tool's, and does not scroll the page. */
  takesDrags?: boolean;
  /** A tap only gives the first of its two places. */
  needsTwoPlaces?: boolean;
  /** The two places of a tap are one. */
  use(from: Spot, to: Spot): void;
  /** Shows what `use` would do. */
  preview?(painter: Painter, from: Spot, to: Spot): void;
  /** Marks what the tool can move. */
  mark?(painter: Painter, scene: Scene): void;
}

/** As a link has it, to 0.1 mm. */
export const spelled = (...lengthsCm: number[]): string => lengthsCm.map((cm) => Number(cm.toFixed(2))).join(":");
export const spelledSpot = ({ x_cm, y_cm }: Spot): string => spelled(x_cm, y_cm);
export const distanceCm = (from: Spot, to: Spot): number => Math.hypot(to.x_cm - from.x_cm, to.y_cm - from.y_cm);

export const STIMULATING: Tool = { action: "stimulate it", use: (_, to) => liveTrial.touch(spelledSpot(to)) };

export const tool = signal(STIMULATING);
