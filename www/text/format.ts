// Numbers as people read them.
import type { Printed } from "../core/types";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MILLISECOND = { name: "ms", seconds: 0.001 };
const TIME_UNITS = [
  { name: "years", seconds: 31_557_600 },
  { name: "days", seconds: 86_400 },
  { name: "h", seconds: 3600 },
  { name: "min", seconds: 60 },
  { name: "s", seconds: 1 },
  MILLISECOND,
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

/** The unit that suits a time. */
export const timeUnit = (seconds: number): { name: string; seconds: number } =>
  TIME_UNITS.find((unit) => seconds >= (unit.seconds > 1 ? 2 * unit.seconds : unit.seconds / 10)) ?? MILLISECOND;

/** A time from ms to years, given as log10 of its seconds since it may be too long for a double. */
export function humanTime(log10Seconds: number, digits = 3): string {
  if (log10Seconds > 14) return `${powerOfTen(Math.round(log10Seconds - Math.log10(31_557_600)))} years`;
  const seconds = 10 ** log10Seconds;
  const unit = timeUnit(seconds);
  return `${short(seconds / unit.seconds, digits)} ${unit.name}`;
}

/** A value of the paper with its stated uncertainty. */
export function printed({ value, error }: Printed): string {
  return short(value, 5) + (error > 0 ? ` ± ${short(error, 2)}` : "");
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** NumPy writes 10 as 1.000000000000000000e+01, which a narrow cell would cut before its exponent. */
export function withExponentInView(cell: string): string {
  return /^-?\d\.\d{10,}e[+-]?\d{1,2}$/i.test(cell) ? String(Number(Number(cell).toPrecision(10))) : cell;
}
