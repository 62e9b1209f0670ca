// Scales and ticks.
import { scaleLinear, scaleLog } from "d3-scale";
import { humanTime, short } from "../parts/format";
import type { Axis } from "./spec";

export interface Scale {
  /** The pixel of a value. */
  at(value: number): number;
  ticks: { value: number; label: string }[];
}

const YEAR_S = 31_557_600;
const TIME_TICKS = [
  0.001,
  0.01,
  0.1,
  1,
  10,
  60,
  600,
  3600,
  86_400,
  30 * 86_400,
  YEAR_S,
  100 * YEAR_S,
  1e4 * YEAR_S,
].map(Math.log10);
const TIME_NAMES = [
  "1 ms",
  "10 ms",
  "0.1 s",
  "1 s",
  "10 s",
  "1 min",
  "10 min",
  "1 h",
  "1 day",
  "30 days",
  "1 year",
  "100 years",
  "10⁴ years",
];

const thinned = <Item>(items: Item[], most: number): Item[] =>
  items.filter((_, index) => index % Math.ceil(items.length / most) === 0);

function logScale(low: number, high: number, pixels: [number, number], count: number): Scale {
  const margin = Math.max((high / low) ** 0.04, 1.1);
  const scale = scaleLog([low / margin, high * margin], pixels);
  const leading = (value: number): string => value.toExponential(3).slice(0, 5);
  const choices = [["1.000"], ["1.000", "3.000"], ["1.000", "2.000", "5.000"]].map((digits) =>
    scale.ticks(100).filter((tick) => digits.includes(leading(tick))),
  );
  const values = thinned(choices.find((ticks) => ticks.length >= 3) ?? scale.ticks(4), count + 1);
  // An interval may reach 0, which a log axis does not have.
  return {
    at: (value) => scale(Math.max(value, low * 1e-3)),
    ticks: values.map((value) => ({ value, label: short(value) })),
  };
}

/** A scale that holds `values`, with room for about `count` ticks. */
export function scaleOf(axis: Axis, values: number[], pixels: [number, number], count: number): Scale {
  const usable = [...values, ...(axis.includes ?? [])].filter(
    (value) => Number.isFinite(value) && (axis.scale !== "log" || value > 0),
  );
  const [low, high] = usable.length > 0 ? [Math.min(...usable), Math.max(...usable)] : [1, 10];
  if (axis.scale === "log") return logScale(low, high, pixels, count);
  const margin = 0.04 * (high - low || Math.abs(high) || 1);
  const scale = scaleLinear([axis.includes?.includes(low) ? low : low - margin, high + margin], pixels);
  const even = scale.ticks(count).filter((value) => !axis.isWhole || Number.isInteger(value));
  if (axis.scale !== "log10-seconds")
    return { at: scale, ticks: even.map((value) => ({ value, label: short(value, 6) })) };
  const named = TIME_TICKS.map((value, index) => ({ value, label: TIME_NAMES[index] ?? "" })).filter(
    ({ value }) => value >= low - margin && value <= high + margin,
  );
  return {
    at: scale,
    ticks:
      named.length >= 3 && high < 13
        ? thinned(named, count + 1)
        : even.map((value) => ({ value, label: humanTime(value) })),
  };
}
