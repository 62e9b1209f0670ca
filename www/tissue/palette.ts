// The colours of the tissue and its markers. They are the same in the light and the dark theme.

/** From rest to fully excited. The top is only mid-bright, so that markers show on every part and waves do not glare. */
export const RAMPS = {
  fk: ["#0a1226", "#14346b", "#1f62b0", "#4b9be0"],
  lr: ["#1c0d08", "#5e2410", "#ad4e12", "#e58426"],
};

export const CLOCKWISE = "#ffffff";
export const ANTICLOCKWISE = "#ffe95c";
export const OUTLINE = "#0a0f1a";
export const BIRTH = "#7dffb0";
export const DEATH = "#ff9ad5";

const tables = new Map<string, Uint32Array>();

/** A pixel for each shade. */
export function pixelsOf(model: keyof typeof RAMPS): Uint32Array {
  let table = tables.get(model);
  if (!table) {
    const channel = (stop: number, k: number): number =>
      Number.parseInt(RAMPS[model][stop]?.slice(1 + 2 * k, 3 + 2 * k) ?? "0", 16);
    const bytes = Uint8ClampedArray.from({ length: 1024 }, (_, index) => {
      const position = ((index >> 2) / 256) * 3;
      const k = index % 4;
      const stop = Math.floor(position);
      return k === 3 ? 255 : channel(stop, k) + (channel(stop + 1, k) - channel(stop, k)) * (position - stop);
    });
    table = new Uint32Array(bytes.buffer);
    tables.set(model, table);
  }
  return table;
}
