// The core words its advice for the command line. This names the page's own controls instead.

import type { EndedRuns, GapsAre } from "../core/types";

/** The label of the control that does what a flag does. */
const CONTROLS: Record<string, string> = {
  "bridge-frames": "Frames bridged",
  channel: "Channel",
  "crop-px": "Crop",
  "ended-runs": "Runs that ended",
  "flicker-frames": "Frames of a false tip",
  "frame-ms": "Frame interval",
  frames: "First frame and Up to frame",
  gaps: "Long gaps are",
  humps: "Humps in a beat",
  "jump-cm": "Linking range",
  "lag-frames": "Lag",
  layer: "Layer",
  level: "Level",
  mask: "Live tissue",
  "merge-cm": "Merging range",
  missing: "Number for no tip",
  "pair-cm": "Pairing range",
  "pixel-cm": "Pixel width",
  polarity: "Excited tissue is",
  rise: "Rise",
  sheet: "Sheet",
  "smooth-frames": "Smoothing in time",
  "smooth-px": "Smoothing in space",
  "steady-lamp": "A flicker of the lamp",
  "wall-cm": "Wall range",
};

/** The choices that flags name in a word, as their menus name them. */
export const ENDED_RUNS: Record<EndedRuns, string> = {
  all: "All",
  shorter: "All but the longest",
  marked: "Only if marked",
};
export const GAPS: Record<GapsAre, string> = { endings: "Endings", pauses: "Pauses" };

export const UNUSED = "";
/** A column of points is both x and y. */
export const POINTS = "xy";
/** The roles of a table's columns, as their menus name them. */
export const ROLES: Record<string, string> = {
  [UNUSED]: "not used",
  x: "x",
  y: "y",
  [POINTS]: "x and y",
  t: "time",
  frame: "frame",
  particle: "track",
  chirality: "chirality",
  trial: "run",
  layer: "layer",
  terminal: "ending",
  "+x": "x of another tip",
  "+y": "y of another tip",
};

const NUMBER = String.raw`(-?\d+(?:\.\d+)?(?:e-?\d+)?)`;
const BOX = new RegExp(`--box-cm ${NUMBER},${NUMBER},${NUMBER},${NUMBER}`, "g");
/** Each order of a wide table's columns has a button. */
const ORDER_WITH_FLAGS = /\b(x,y,x,y|x,x,y,y) \(--column [^)]*\)/g;
const POINTS_FLAGS = /--column x=([\d,]+) --column y=\1(?![\d,])/g;
const PLAIN_FLAG = new RegExp(
  String.raw`(?<![\w-])--(${Object.keys(CONTROLS).join("|")})(?![\w-])(?: (-?\d[\d.]*\b|whole|auto|nan|"[^"]*"))?`,
  "g",
);

function ofColumn(role: string, name: string): string {
  const menu = `“${ROLES[role] ?? role}”`;
  if (name === "none")
    return role === "trial" ? "“Runs”: it is one run" : `set the column of ${menu} to “${ROLES[UNUSED]}”`;
  const [first, ...further] = name.split(",");
  if (further.length > 0 && role === "trial") return `${menu} above each of ${name.replaceAll(",", ", ")}`;
  if (further.length > 0 && role !== POINTS) {
    const another = `“${role} of another tip”`;
    if (first === "NAME") return `${another} above the further columns`;
    return `${menu} above column ${first} and ${another} above ${further.join(", ")} only`;
  }
  return name === "NAME" ? `${menu} in the menu above it` : `${menu} above column ${name}`;
}

function ofBox(left: number, top: number, right: number, bottom: number): string {
  const side = (cm: number): number => Number(cm.toPrecision(12));
  return `smallest x ${left}, smallest y ${top}, width ${side(right - left)} and height ${side(bottom - top)} cm`;
}

export function withControls(text: string): string {
  return text
    .replace(ORDER_WITH_FLAGS, "$1")
    .replace(/size= and height=, or --box-cm( X0,Y0,X1,Y1)?/g, "the fields of the box")
    .replace(/\(edges=no-flux\)/g, "(“Edges”: no-flux walls)")
    .replace(/\(edges=periodic\)/g, "(“Edges”: periodic)")
    .replace(/edges=no-flux, --box-cm or --dish for a table/g, "the edges and the box of a table")
    .replace(/\(--dish\)/g, "(“Edges”: round dish)")
    .replace(/--dish/g, "the round dish")
    .replace(BOX, (_, left, top, right, bottom) => ofBox(Number(left), Number(top), Number(right), Number(bottom)))
    .replace(/--box-cm( X0,Y0,X1,Y1)?/g, "the fields of the box")
    .replace(POINTS_FLAGS, `--column ${POINTS}=$1`)
    .replace(/--column (\w+)=("[^"]*"|[^\s);]+)( (?=--))?/g, (_, role, name, more) =>
      more ? `${ofColumn(role, name)}, ` : ofColumn(role, name),
    )
    .replace(/--column\b/g, "the menus above the columns")
    .replace(/\(--time-unit (s|ms|days)\)/g, "(choose $1 in the menu of the time's unit)")
    .replace(/--time-unit (s|ms|us|min|h|days|frames)\b/g, "the time unit $1")
    .replace(/--time-unit/g, "the menu of the time's unit")
    .replace(/--unit (cm|mm|um|px|m|nm|in)\b/g, "the unit $1")
    .replace(/--unit\b/g, "the menu of the unit")
    .replace(/--time-last/g, "“Axes of the array”")
    .replace(/--new-run-at-restart/g, "“Runs”: where time restarts")
    .replace(
      /--ended-runs (all|shorter|marked)/g,
      (_, runs: EndedRuns) => `--ended-runs: ${ENDED_RUNS[runs].toLowerCase()}`,
    )
    .replace(/--gaps (endings|pauses)/g, "--gaps: $1")
    .replace(PLAIN_FLAG, (_, flag, value) => `“${CONTROLS[flag]}”${value ? ` ${value}` : ""}`);
}
