// The link's scars, as the visitor draws and erases them.
import { signal } from "@preact/signals";
import type { Spot } from "../../core/types";
import { change, link, linkWith, listSetting, setting } from "../../state/address";
import { inPageWords } from "../../state/messages";
import { notify, sentence } from "../../state/notices";
import { distanceCm } from "../../tissue/tool";

export interface Shape {
  from: Spot;
  to: Spot;
  widthCm: number;
}

/** A finger may miss a thin line by this share of the sheet's width. */
const ERASER_REACH = 0.03;

export function shapeOf(text: string): Shape {
  const [x_cm = 0, y_cm = 0, third = 0, fourth = 0, widthCm = 0] = text.split(":").slice(1).map(Number);
  const from = { x_cm, y_cm };
  if (text.startsWith("disc")) return { from, to: from, widthCm: 2 * third };
  return { from, to: { x_cm: third, y_cm: fourth }, widthCm };
}

function distanceToShapeCm({ from, to, widthCm }: Shape, spot: Spot): number {
  const alongX = to.x_cm - from.x_cm;
  const alongY = to.y_cm - from.y_cm;
  const projected = ((spot.x_cm - from.x_cm) * alongX + (spot.y_cm - from.y_cm) * alongY) / (alongX ** 2 + alongY ** 2);
  const share = Math.min(Math.max(projected || 0, 0), 1);
  return distanceCm({ x_cm: from.x_cm + share * alongX, y_cm: from.y_cm + share * alongY }, spot) - widthCm / 2;
}

/** The index of the topmost scar at a place, or -1. On a torus a scar goes on across the seam. */
export function scarAt({ x_cm, y_cm }: Spot): number {
  const { width_cm, height_cm, edges } = link.value.outline;
  const turns = edges === "periodic" ? [0, -1, 1] : [0];
  const images = turns.flatMap((x) => turns.map((y) => ({ x_cm: x_cm + x * width_cm, y_cm: y_cm + y * height_cm })));
  return listSetting("scars")
    .map(shapeOf)
    .findLastIndex((shape) => images.some((image) => distanceToShapeCm(shape, image) < ERASER_REACH * width_cm));
}

interface Edit {
  before: string;
  after: string;
}

class ScarEditor {
  private readonly edits = signal<Edit[]>([]);

  /** An edit can be undone only while nothing else has changed the scars. */
  private get lastEdit(): Edit | undefined {
    const edit = this.edits.value.at(-1);
    return edit?.after === setting("scars") ? edit : undefined;
  }

  get canUndo(): boolean {
    return this.lastEdit !== undefined;
  }

  set(scars: string[]): void {
    const before = setting("scars");
    const changes = { scars: scars.join("_") || undefined };
    const [notice] = linkWith(changes).notices;
    if (notice) {
      notify("field", [`${sentence(inPageWords(notice.problem))} Nothing was changed.`]);
      return;
    }
    change(changes);
    this.edits.value = [...this.edits.value, { before, after: setting("scars") }];
  }

  add(scar: string): void {
    this.set([...listSetting("scars"), scar]);
  }

  erase(spot: Spot): void {
    const erased = scarAt(spot);
    if (erased >= 0) this.set(listSetting("scars").filter((_, index) => index !== erased));
  }

  undo(): void {
    const edit = this.lastEdit;
    if (!edit) return;
    this.edits.value = this.edits.value.slice(0, -1);
    change({ scars: edit.before });
  }
}

export const scarEditor = new ScarEditor();
