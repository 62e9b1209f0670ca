// Scales and ticks.
import { scaleLinear, scaleLog } from "d3-scale";
import { humanTime, short } from "../text/format";
import type { Axis } from "./spec";

export interface Scale {
  /** The pixel of a value. */
  at(value: number): number;
  ticks: { value: number; label: string }[];
}

/** Where an axis has its lowest and its highest value. */
interface Extent {
  lowPx: number;
  highPx: number;
}

const YEAR_S = 31_557_600;
/** Round times for a narrow span, and for a wide one. */
const ROUND_TIMES_S = {
  narrow: [
    0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 300, 600, 1200, 1800,
  ],
  wide: [
    ...[0.001, 0.01, 0.1, 1, 10, 60, 600, 7200, 172_800],
    ...[2, 100, 1e4, 1e6, 1e8, 1e10, 1e12, 1e14, 1e16].map((years) => years * YEAR_S),
  ],
};

const thinned = <Item>(items: Item[], most: number): Item[] =>
  items.filter((_, index) => index % Math.ceil(items.length / most) === 0);

/** Those of some rising values that lie at least `gap` beyond the last one kept. */
function apart(values: number[], gap: number): number[] {
  const kept: number[] = [];
  for (const value of values) if (value >= (kept.at(-1) ?? -Infinity) + gap) kept.push(value);
  return kept;
}

function logScale(low: number, high: number, extent: Extent, count: number): Scale {
  const margin = Math.max((high / low) ** 0.04, 1.1);
  const scale = scaleLog([low / margin, high * margin], [extent.lowPx, extent.highPx]);
  const first = Math.floor(Math.log10(low / margin));
  const last = Math.ceil(Math.log10(high * margin));
  const decades = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const inside = (value: number): boolean => value >= low / margin && value <= high * margin;
  const choices = [[1], [1, 3], [1, 2, 5]].map((digits) =>
    decades.flatMap((decade) => digits.map((digit) => Number(`${digit}e${decade}`))).filter(inside),
  );
  const values = thinned(
    choices.find((ticks) => ticks.length >= 3) ?? scaleLinear().domain([low, high]).ticks(3),
    count + 1,
  );
  // An interval may reach 0, which a log axis does not have.
  return {
    at: (value) => scale(Math.max(value, low * 1e-3)),
    ticks: values.map((value) => ({ value, label: short(value) })),
  };
}

/** A scale that holds `values`, with room for about `count` ticks. */
export function scaleOf(axis: Axis, values: number[], extent: Extent, count: number): Scale {
  // With no data, any numbers on the axis would be arbitrary.
  if (values.length === 0) return { at: () => extent.lowPx, ticks: [] };
  const usable = [...values, ...(axis.includes ?? [])].filter(
    (value) => Number.isFinite(value) && (axis.scale !== "log" || value > 0),
  );
  const low = usable.length > 0 ? Math.min(...usable) : 1;
  const high = usable.length > 0 ? Math.max(...usable) : 10;
  if (axis.scale === "log") return logScale(low, high, extent, count);
  const margin = 0.04 * (high - low || Math.abs(high) || 1);
  const scale = scaleLinear(
    [axis.includes?.includes(low) ? low : low - margin, high + margin],
    [extent.lowPx, extent.highPx],
  );
  const even = scale.ticks(count).filter((value) => !axis.isWhole || Number.isInteger(value));
  if (axis.scale !== "log10-seconds")
    return { at: scale, ticks: even.map((value) => ({ value, label: short(value, 6) })) };
  const isInside = (value: number): boolean => value >= low - margin && value <= high + margin;
  const span = high - low < 2.5 && high < 3.3 ? "narrow" : "wide";
  const round = ROUND_TIMES_S[span].map(Math.log10).filter(isInside);
  const close =
    high - low < 1 && high < 2
      ? scaleLinear([10 ** low, 10 ** high], [0, 1])
          .ticks(count)
          .map(Math.log10)
      : even;
  const times = round.length >= 3 && high < 25 ? apart(round, (high - low) / (count + 3)) : close;
  return { at: scale, ticks: times.map((value) => ({ value, label: humanTime(value) })) };
}

/** A horizontal scale with every second tick, or fewer, if their labels would touch, and none that would run off its chart. */
export function withRoomForLabels({ at, ticks }: Scale, letterPx: number, widthPx: number): Scale {
  type Tick = Scale["ticks"][number];
  const halfPx = ({ label }: Tick): number => (letterPx * label.length) / 2;
  const touch = (left: Tick | undefined, right: Tick): boolean =>
    left !== undefined && at(right.value) - at(left.value) < halfPx(left) + halfPx(right) + letterPx / 2;
  let kept = ticks;
  for (let step = 2; kept.some((tick, index) => touch(kept[index - 1], tick)); step++)
    kept = ticks.filter((_, index) => index % step === 0);
  return { at, ticks: kept.filter((tick) => at(tick.value) + halfPx(tick) <= widthPx) };
}
