// What a figure shows, apart from how it is drawn.
import type { Estimate, Point } from "../core/types";

export interface Datum extends Partial<Omit<Estimate, "value">> {
  x: number;
  y: number;
  /** The far end of a cell's window, in a map. */
  x2?: number;
}

export interface Series {
  name: string;
  data: Datum[];
  /** A band is a line with its interval shaded. Cells are a map: `x` and `x2` place each, and `y` colours it. */
  mark: "line" | "dashes" | "band" | "steps" | "bars" | "discs" | "triangles" | "squares" | "cells";
  /** The paper's results are faint, and do not stretch the axes. */
  tone: "model" | "second" | "third" | "ink" | "paper";
  opacity?: number;
  /** For a band through few points: marks each of them. */
  hasDots?: boolean;
  /** Moves it sideways, so that series with the same x stay apart. */
  shiftPx?: number;
}

export interface Axis {
  label: string;
  /** With `log10-seconds`, the values are log10 of a time, and the ticks are in human units. */
  scale?: "log" | "log10-seconds";
  /** Values that the axis must reach. */
  includes?: number[];
  isWhole?: boolean;
}

export interface FigureSpec {
  /** The name of its exported files. */
  id: string;
  title: string;
  help: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** Whose data, and how many. */
  sample: string;
  /** Set while the data are too few. */
  waitingFor?: string | null;
}

export const datum = (x: number, { value, ...rest }: Estimate): Datum => ({ x, y: value, ...rest });
export const fromPoints = (points: Point[] = []): Datum[] => points.map((point) => datum(point.x, point.y));
export const fromCurve = (curve: [number, number][] = []): Datum[] => curve.map(([x, y]) => ({ x, y }));

/** A datum for each item that has an estimate. */
export function fromEstimates<Item>(
  items: Item[] | undefined,
  pick: (item: Item) => { x: number; y: Estimate | null | undefined },
): Datum[] {
  return (items ?? []).map(pick).flatMap(({ x, y }) => (y ? [datum(x, y)] : []));
}

export function scaled(data: Datum[], xFactor: number, yFactor: number): Datum[] {
  return data.map(({ x, y, low, high, samples }) => ({
    x: x * xFactor,
    y: y * yFactor,
    low: low && low * yFactor,
    high: high && high * yFactor,
    samples,
  }));
}

export const series = (name: string, mark: Series["mark"], tone: Series["tone"], data: Datum[]): Series => ({
  name,
  mark,
  tone,
  data,
});
/** With intervals, or else the plain values that stand in while the data are too few for those. */
export const measured = (mark: Series["mark"], points?: Point[], plain?: [number, number][]): Series =>
  plain
    ? series("Measured, with no interval yet", mark, "model", fromCurve(plain))
    : series("Measured", mark, "model", fromPoints(points));
export const paperLine = (name: string, curve: [number, number][] | undefined): Series =>
  series(name, "line", "paper", fromCurve(curve));
