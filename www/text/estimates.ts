// The one rule by which an estimate is rounded to its interval, and the comparisons that sentences rest on.
import type { Estimate } from "../core/types";
import { humanTime, short, timeUnit } from "./format";

/** What kind of number an estimate is. Only a signed one may usefully be near 0. */
export type Quantity = "positive" | "signed" | "log10-seconds";

/** An interval whose ends differ by more than this factor tells a reader nothing. */
const WIDEST_RATIO = 25;

export interface Rounded {
  value: string;
  range: string;
  /** Only a time brings its own. */
  unit?: string;
}

/** log10 of the ratio of the interval's ends. */
function decades({ low, high }: Estimate, quantity: Quantity): number {
  if (quantity === "signed" || low === high) return 0;
  if (quantity === "log10-seconds") return high - low;
  return low > 0 ? Math.log10(high / low) : Infinity;
}

export const isVague = (estimate: Estimate, quantity: Quantity = "positive"): boolean =>
  decades(estimate, quantity) > Math.log10(WIDEST_RATIO);

/** A guess at the factor by which the data must grow. Young intervals shrink about as fast as the data grow. */
export function growthNeeded(estimate: Estimate, quantity: Quantity = "positive"): number {
  const spread = decades(estimate, quantity);
  return Number.isFinite(spread) ? Math.max(2, Math.round(spread)) : 3;
}

function toPlace(value: number, place: number): string {
  const whole = Math.round(value / 10 ** place);
  if (place < -6 || Math.abs(value) >= 1e6) return short(whole * 10 ** place, String(Math.abs(whole)).length);
  return (whole === 0 ? 0 : whole * 10 ** place).toFixed(Math.max(0, -place)).replace("-", "−");
}

/** All three numbers end at one decimal place, at which the nearer end is 2 to 20 steps from the value. */
function roundedNumbers({ value, low, high }: Pick<Estimate, "value" | "low" | "high">, isPositive: boolean): Rounded {
  const sides = [value - low, high - value].filter((side) => side > 1e-9 * Math.abs(value));
  if (sides.length === 0) return { value: short(value), range: "no spread" };
  const places = [Math.min(...sides) / 2, ...(isPositive ? [low] : [])].map((size) => Math.floor(Math.log10(size)));
  const place = Math.min(...places);
  return { value: toPlace(value, place), range: `${toPlace(low, place)} to ${toPlace(high, place)}` };
}

/** Nothing for an estimate that is too vague to show. */
export function rounded(estimate: Estimate, quantity: Quantity = "positive"): Rounded | undefined {
  if (isVague(estimate, quantity)) return undefined;
  if (quantity !== "log10-seconds") return roundedNumbers(estimate, quantity === "positive");
  if (estimate.high > 300)
    return { value: humanTime(estimate.value), range: `${humanTime(estimate.low)} to ${humanTime(estimate.high)}` };
  const { name, seconds } = timeUnit(10 ** estimate.value);
  return {
    ...roundedNumbers(
      mapped(estimate, (log10) => 10 ** log10 / seconds),
      true,
    ),
    unit: name,
  };
}

export function interval(estimate: Estimate | null | undefined, quantity: Quantity = "positive"): string {
  if (!estimate) return "too few data";
  const shown = rounded(estimate, quantity);
  if (!shown) return `too few data (needs ${moreData(growthNeeded(estimate, quantity))})`;
  return `${shown.value} (${shown.range})${shown.unit ? ` ${shown.unit}` : ""}`;
}

/** The estimate, unless it is missing or too vague to state. */
export const known = (estimate: Estimate | null | undefined, quantity: Quantity = "positive"): Estimate | undefined =>
  estimate && !isVague(estimate, quantity) ? estimate : undefined;

/** A sentence about an estimate, with `#` for it, or nothing while it is not known. */
export const stating = (
  text: string,
  estimate: Estimate | null | undefined,
  quantity: Quantity = "positive",
): string => (known(estimate, quantity) ? text.replace("#", interval(estimate, quantity)) : "");

/** The estimate of a monotonic function of this one. */
export function mapped(estimate: Estimate, change: (value: number) => number): Estimate {
  const ends = [change(estimate.low), change(estimate.high)];
  return { ...estimate, value: change(estimate.value), low: Math.min(...ends), high: Math.max(...ends) };
}

/** Takes the two for independent. */
export function difference(first: Estimate, second: Estimate): Estimate {
  const value = first.value - second.value;
  return {
    value,
    low: value - Math.hypot(first.value - first.low, second.high - second.value),
    high: value + Math.hypot(first.high - first.value, second.value - second.low),
    samples: Math.min(first.samples, second.samples),
  };
}

/** The ratio of two quantities that are given by their log10. */
export const ratioOfLogs = (first: Estimate, second: Estimate): Estimate =>
  mapped(difference(first, second), (log10) => 10 ** log10);

export const isAbove = (first: Estimate, second: Estimate): boolean => difference(first, second).low > 0;

/** 1 or -1 if the interval keeps to that side of 0 however it is rounded, and else 0. */
export function clearSign({ value, low, high }: Estimate): number {
  if (low > (value - low) / 4) return 1;
  return high < (value - high) / 4 ? -1 : 0;
}

/** The interval holds `target`, and is narrow enough that this means something. */
export const agreesWith = ({ low, high }: Estimate, target: number, within: number): boolean =>
  low <= target && target <= high && low > target - within && high < target + within;

export const moreData = (growth: number): string => `about ${growth} times as much data`;
