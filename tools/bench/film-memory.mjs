// The cost of analysing a long film.
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cost } from "./native.mjs";

const SIDE = 256;
const PERIOD_FRAMES = 50;

/** One pixel of a rotor, in counts.
 * @param {number} frame
 * @param {number} x
 * @param {number} y */
function counts(frame, x, y) {
  const beats =
    frame / PERIOD_FRAMES - Math.atan2(y - 120.3, x - 130.6) / (2 * Math.PI) - Math.hypot(x - 130.6, y - 120.3) / 90;
  const angle = 2 * Math.PI * beats;
  return 2000 + 60 * (Math.sin(angle) + 0.25 * Math.sin(2 * angle));
}

/** Of a 16-bit .npy array. It is written a line at a time, from one beat of the rotor.
 * @param {number} frames
 * @param {boolean} isFortranOrder */
export async function filmCost(frames, isFortranOrder) {
  const beat = Uint16Array.from({ length: PERIOD_FRAMES * SIDE * SIDE }, (_, place) =>
    counts(Math.floor(place / SIDE / SIDE), place % SIDE, Math.floor(place / SIDE) % SIDE),
  );
  const folder = mkdtempSync(join(tmpdir(), "spiral-lab-"));
  const path = join(folder, "film.npy");
  const file = openSync(path, "w");
  const header = `{'descr': '<u2', 'fortran_order': ${isFortranOrder ? "True" : "False"}, 'shape': (${frames}, ${SIDE}, ${SIDE}), }\n`;
  writeSync(file, Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`, "latin1"));
  const line = new Uint16Array(isFortranOrder ? frames : SIDE * SIDE);
  for (let outer = 0; outer < (frames * SIDE * SIDE) / line.length; outer++) {
    for (let inner = 0; inner < line.length; inner++) {
      const frame = isFortranOrder ? inner : outer;
      const pixel = isFortranOrder ? (outer % SIDE) * SIDE + Math.floor(outer / SIDE) : inner;
      line[inner] = (beat[(frame % PERIOD_FRAMES) * SIDE * SIDE + pixel] ?? 0) + 40 * Math.random();
    }
    writeSync(file, line);
  }
  closeSync(file);
  return cost("analyze", path).finally(() => rmSync(folder, { recursive: true }));
}
