// The colours of the tissue and its markers. They are the same in the light and the dark theme.
import type { Colours } from "../core/types";

export const CLOCKWISE = "#ffffff";
export const ANTICLOCKWISE = "#ffe95c";
export const OUTLINE = "#0a0f1a";
export const BIRTH = "#7dffb0";
export const DEATH = "#ff9ad5";
export const SCAR = "#8d8a84";

/** The pixel of that colour, in the byte order of an image. */
export const SCAR_PIXEL = new Uint32Array(Uint8Array.of(0x8d, 0x8a, 0x84, 0xff).buffer)[0] as number;

const tables = new Map<Colours, Uint32Array>();

/** A pixel for each shade. */
export function pixelsOf(colours: Colours): Uint32Array {
  let table = tables.get(colours);
  if (!table) {
    const channel = (stop: number, k: number): number =>
      Number.parseInt(colours.ramp[stop]?.slice(1 + 2 * k, 3 + 2 * k) ?? "0", 16);
    const bytes = Uint8ClampedArray.from({ length: 1024 }, (_, index) => {
      const position = ((index >> 2) / 256) * 3;
      const k = index % 4;
      const stop = Math.floor(position);
      return k === 3 ? 255 : channel(stop, k) + (channel(stop + 1, k) - channel(stop, k)) * (position - stop);
    });
    table = new Uint32Array(bytes.buffer);
    tables.set(colours, table);
  }
  return table;
}
