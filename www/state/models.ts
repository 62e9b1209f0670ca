// What the page takes from a cell model's entry in the core's list.
import type { Model } from "../core/types";

/** Of some files by path, the one that is named for the model with this key. */
export function fileOfModel<Content>(files: Record<string, Content>, key: string): Content | undefined {
  return Object.entries(files).find(([path]) => path.split("/").at(-1)?.startsWith(`${key}.`))?.[1];
}

/** Gives all that lies inside an element the model's colour. */
export const accentOf = ({ colours }: Model): { "--model": string } => ({
  "--model": `light-dark(${colours.on_light}, ${colours.on_dark})`,
});
