// Numbers as people read them.
import type { Estimate } from "../core/types";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const TIME_UNITS: [name: string, seconds: number][] = [
  ["years", 31_557_600],
  ["days", 86_400],
  ["h", 3600],
  ["min", 60],
  ["s", 1],
  ["ms", 0.001],
];

function powerOfTen(exponent: number): string {
  return `10${String(exponent)
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)] ?? "")}`;
}

/** Three significant digits, unless told otherwise. */
export function short(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return "…";
  if (value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6))
    return String(Number(value.toPrecision(digits))).replace("-", "−");
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  return (Number(mantissa) === 1 ? "" : `${short(Number(mantissa), digits)} × `) + powerOfTen(Number(exponent));
}

/** A time from ms to years, given as log10 of its seconds since it may be too long for a double. */
export function humanTime(log10Seconds: number): string {
  if (log10Seconds > 14) return `${powerOfTen(Math.round(log10Seconds - Math.log10(31_557_600)))} years`;
  const seconds = 10 ** log10Seconds;
  const [name, size] = TIME_UNITS.find(([, size]) => seconds >= (size > 1 ? 2 * size : size)) ?? ["ms", 0.001];
  return `${short(seconds / size)} ${name}`;
}

type Format = (value: number) => string;

export const range = (estimate: Estimate, format: Format = short): string =>
  `${format(estimate.low)} to ${format(estimate.high)}`;

export function interval(estimate: Estimate | null | undefined, format: Format = short): string {
  return estimate ? `${format(estimate.value)} (${range(estimate, format)})` : "too few data";
}

/** A sentence about an estimate, with `#` for it, or nothing while there is none. */
export const stating = (text: string, estimate: Estimate | null | undefined): string =>
  estimate ? text.replace("#", interval(estimate)) : "";

/** A value of the paper with its stated uncertainty. */
export function printed([value, error]: [number, number]): string {
  return short(value, 5) + (error > 0 ? ` ± ${short(error, 2)}` : "");
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
