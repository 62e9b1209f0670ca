// What the data say about the tip count and its rates.
import type { Arm, Findings, Prediction } from "../../core/types";
import { interval, isAbove, known, mapped, ratioOfLogs, rounded } from "../estimates";
import { short } from "../format";

export function countTitle(findings?: Findings): string {
  const mean = findings?.mean_tips && rounded(findings.mean_tips);
  if (!mean) return "The time spent at each tip count";
  return findings?.counts.distribution.length === 1
    ? `The tip count stays at ${mean.value}`
    : `The tip count varies about a mean of ${mean.value}`;
}

export function ratesTitle(findings?: Findings): string {
  const down = findings?.annihilation.law?.exponent;
  const up = findings?.creation.law?.exponent;
  return down && up && isAbove(down, up)
    ? "In a crowd, annihilation gains on birth"
    : "The rates of annihilation and birth";
}

export function crossingTitle(findings?: Findings, fromLaws?: Prediction): string {
  const mean = known(findings?.mean_tips)?.value;
  if (!mean || !fromLaws) return "Where the rates of birth and annihilation cross";
  const ratio = mean / fromLaws.mean_tips;
  if (Math.abs(ratio - 1) <= 0.1) return "The count settles where the rates cross";
  return `The mean count lies ${ratio > 1 ? "above" : "below"} where the rates cross`;
}

export function spreadTitle(findings?: Findings): string {
  const predicted = new Map(findings?.forecasts.from_rates?.prediction.quasi_stationary);
  const measured = findings?.counts.distribution ?? [];
  const shared = measured.reduce((sum, { x, y }) => sum + Math.min(y.value, predicted.get(x) ?? 0), 0);
  return shared >= 0.9
    ? "The rates predict how the tip count is spread"
    : "The spread of the count, measured and predicted";
}

/** The smallest and the largest sheet that `has` a figure. */
function extremes(arms: Arm[], has: (arm: Arm) => unknown): [Arm, Arm] | undefined {
  const sorted = arms.filter(has).sort((a, b) => a.area_cm2 - b.area_cm2);
  const small = sorted[0];
  const large = sorted.at(-1);
  return small && large && large.area_cm2 > 1.2 * small.area_cm2 ? [small, large] : undefined;
}

export function tipsByAreaTitle(arms: Arm[]): string {
  const [small, large] = extremes(arms, (arm) => known(arm.mean_tips)) ?? [];
  if (!small?.mean_tips || !large?.mean_tips) return "The tip count that the rates predict for other areas";
  const { low, high } = ratioOfLogs(
    mapped(large.mean_tips, (tips) => Math.log10(tips / large.area_cm2)),
    mapped(small.mean_tips, (tips) => Math.log10(tips / small.area_cm2)),
  );
  if (low > 0.8 && high < 1.2) return "The tip count is about in proportion to the area";
  if (high < 1) return "The tip count lags behind the area";
  return low > 1 ? "The tip count grows faster than the area" : "The tip count against the area";
}

export function tauByAreaTitle(arms: Arm[]): string {
  const [small, large] = extremes(arms, (arm) => known(arm.log10_tau_measured, "log10-seconds")) ?? [];
  const ratio =
    small?.log10_tau_measured &&
    large?.log10_tau_measured &&
    known(ratioOfLogs(large.log10_tau_measured, small.log10_tau_measured));
  if (!small || !large || !ratio) return "The time to the end that the rates predict for other areas";
  return `On ${short(large.area_cm2 / small.area_cm2, 2)} times the area, chaos lasts ${interval(ratio)} times as long`;
}
