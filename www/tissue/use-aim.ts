// Turns a mouse, a finger or the keys into the places that a tool takes.
import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect } from "preact/hooks";
import type { Spot } from "../core/types";
import { link } from "../state/address";
import { distanceCm, tool } from "./tool";

const STEPS_A_SIDE = 20;
const ARROWS: Record<string, { x: number; y: number }> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** A shorter drag, over the sheet's width, is a tap that slipped. */
const SHORTEST_DRAG = 0.025;

interface Aim {
  /** Where the keys, or a drag, point. */
  cursor: ReadonlySignal<Spot | undefined>;
  /** The first of two places. */
  anchor: ReadonlySignal<Spot | undefined>;
  /** For the button that holds the canvas. */
  handlers: object;
}

/** `x` and `y` are in widths and heights of the sheet. */
function spotAt(x: number, y: number): Spot {
  const { width_cm, height_cm } = link.peek().outline;
  // Rounding for the link must not take it off the sheet.
  const along = (share: number, lengthCm: number): number => Math.min(Math.max(share * lengthCm, 0), lengthCm - 0.005);
  return { x_cm: along(x, width_cm), y_cm: along(y, height_cm) };
}

export function useAim(canvas: RefObject<HTMLCanvasElement | null>): Aim {
  const cursor = useSignal<Spot | undefined>(undefined);
  const anchor = useSignal<Spot | undefined>(undefined);
  const forget = (): void => {
    anchor.value = undefined;
    cursor.value = undefined;
  };
  useEffect(() => tool.subscribe(forget), []);

  const sharesOf = ({ clientX, clientY }: MouseEvent): [number, number] => {
    const box = (canvas.current as HTMLCanvasElement).getBoundingClientRect();
    return [(clientX - box.left) / box.width, (clientY - box.top) / box.height];
  };
  // A tall sheet leaves room beside it.
  const isOnSheet = (event: MouseEvent): boolean => Math.abs(sharesOf(event)[0] - 0.5) <= 0.5;
  const finishAt = (to: Spot): void => {
    const from = anchor.value ?? to;
    const isTap = distanceCm(from, to) < SHORTEST_DRAG * link.peek().outline.width_cm;
    anchor.value = isTap && tool.value.needsTwoPlaces ? from : undefined;
    if (!anchor.value) tool.value.use(from, isTap ? from : to);
  };

  const handlers = {
    onClick(event: MouseEvent): void {
      // A key press is a click with no place.
      if (event.detail === 0) finishAt(cursor.value ?? spotAt(0.5, 0.5));
      else if (!tool.value.takesDrags && isOnSheet(event)) finishAt(spotAt(...sharesOf(event)));
    },
    onPointerDown(event: PointerEvent): void {
      if (!tool.value.takesDrags || event.button !== 0 || !event.isPrimary || !isOnSheet(event)) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      cursor.value = spotAt(...sharesOf(event));
      anchor.value ??= cursor.value;
    },
    onPointerMove(event: PointerEvent): void {
      if (anchor.value && event.isPrimary) cursor.value = spotAt(...sharesOf(event));
    },
    onPointerUp(event: PointerEvent): void {
      if (!anchor.value || !event.isPrimary) return;
      finishAt(spotAt(...sharesOf(event)));
      if (!anchor.value) forget();
    },
    onPointerCancel: forget,
    onBlur: forget,
    onKeyDown(event: KeyboardEvent): void {
      if (event.key === "Escape") anchor.value = undefined;
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      const { width_cm, height_cm } = link.peek().outline;
      const { x_cm, y_cm } = cursor.value ?? spotAt(0.5, 0.5);
      const stepped = (share: number, steps: number): number =>
        ((Math.round(share * STEPS_A_SIDE) + steps + STEPS_A_SIDE + 1) % (STEPS_A_SIDE + 1)) / STEPS_A_SIDE;
      cursor.value = spotAt(stepped(x_cm / width_cm, arrow.x), stepped(y_cm / height_cm, arrow.y));
    },
  };
  return { cursor, anchor, handlers };
}
