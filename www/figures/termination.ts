// Figures of the birth-death theory.
import { type FigureSpec, fromCurve, fromEstimates, paperLine, type Series, series } from "../charts/spec";
import type { AreaCurves, Arm, Estimate, Prediction } from "../core/types";
import { hasWalls } from "../state/shown";
import type { Theory } from "../state/theory";
import { short } from "../text/format";
import { countDistribution, rates, type Sources, tissueSample } from "./counts";
import { survival } from "./times";

const OWN_LAWS = "enough births and annihilations to fit their laws";
const AREA = { label: "Area A, cm²", includes: [0] };
const TAU = { label: "Termination time τ", scale: "log10-seconds" } as const;

const lawsName = (theory?: Theory): string => (theory?.isBorrowed ? "From the paper's laws" : "From the power laws");
const sampleOf = (sources: Sources, theory?: Theory): string =>
  theory?.isBorrowed ? "The paper's laws, until there are enough data" : tissueSample(sources);

function predicted(theory: Theory | undefined, curve: (prediction: Prediction) => [number, number][]): Series[] {
  return [
    series(lawsName(theory), "dashes", "second", fromCurve(theory?.fromLaws && curve(theory.fromLaws))),
    series("From the measured rates", "line", "ink", fromCurve(theory?.fromRates && curve(theory.fromRates))),
  ];
}

export function laws(sources: Sources, theory?: Theory): FigureSpec {
  const base = rates(sources);
  const density = theory?.fromLaws && theory.fromLaws.mean_tips / theory.areaCm2;
  const creation = theory?.pairLaws?.creation;
  const crossing = creation && density ? [{ x: density, y: creation.magnitude * density ** creation.exponent }] : [];
  return {
    ...base,
    id: "laws",
    title: "The count settles where the rates cross",
    help: `Below the crossing births win, and above it annihilation does.${theory?.fromLaws ? ` It lies at ${short(theory.fromLaws.mean_tips)} tips on this sheet.` : ""}`,
    series: [...base.series, series("Crossing", "squares", theory?.isBorrowed ? "paper" : "ink", crossing)],
  };
}

export function predictedCounts(sources: Sources, theory?: Theory): FigureSpec {
  const base = countDistribution(sources);
  return {
    ...base,
    id: "predicted-counts",
    title: "The rates predict how the tip count is spread",
    help: "The birth-death chain's quasi-stationary distribution, over the measured one.",
    series: [
      ...base.series,
      ...predicted(theory, (prediction) => prediction.quasi_stationary.filter(([, share]) => share > 1e-4)),
    ],
  };
}

export function predictedSurvival(sources: Sources, theory?: Theory): FigureSpec {
  const base = survival(sources);
  return {
    ...base,
    id: "predicted-survival",
    title: "The rates predict when the chaos ends",
    help: "The chain's termination times from the mean count, over the measured ones. The ending hangs on the rare visits to the lowest counts, so a small error there matters.",
    series: [
      ...base.series.filter((one) => one.tone !== "ink"),
      ...predicted(theory, (prediction) => prediction.survival),
    ],
  };
}

export function tauByStart(sources: Sources, theory?: Theory): FigureSpec {
  return {
    id: "tau-by-start",
    title: "The starting count hardly matters",
    help: "The mean termination time from N₀ tips. The chain forgets its start long before it ends.",
    x: { label: "Tips at the start N₀", isWhole: true, includes: [0] },
    y: TAU,
    series: predicted(theory, (prediction) => prediction.log10_tau_from),
    sample: sampleOf(sources, theory),
    waitingFor: theory ? undefined : OWN_LAWS,
  };
}

/** `arms` are those of an area series, if there is one. */
export function byArea(
  quantity: "tips" | "tau",
  sources: Sources,
  theory: Theory | undefined,
  curves: { ours?: AreaCurves; paper?: AreaCurves },
  arms: Arm[],
): FigureSpec {
  const { findings } = sources;
  const isWalled = hasWalls(findings);
  const log10 = (estimate: Estimate): Estimate => ({
    ...estimate,
    value: Math.log10(estimate.value),
    low: Math.log10(estimate.low),
    high: Math.log10(estimate.high),
  });
  const own =
    quantity === "tips" ? findings?.mean_tips : findings?.termination_time_s && log10(findings.termination_time_s);
  const measured =
    arms.length > 0
      ? fromEstimates(arms, (arm) => ({
          x: arm.area_cm2,
          y: quantity === "tips" ? arm.mean_tips : arm.log10_tau_measured,
        }))
      : fromEstimates([own], (estimate) => ({ x: findings?.area_cm2 ?? 0, y: estimate }));
  const largestCm2 = Math.max(isWalled ? Infinity : 100, ...measured.map((datum) => datum.x));
  const within = (curve?: [number, number][]): [number, number][] | undefined =>
    curve?.filter(([area]) => area <= largestCm2);
  const key = quantity === "tips" ? "mean_tips" : "log10_tau";
  const ours = within(curves.ours?.[key]);
  const paper = within(curves.paper?.[key]);
  const shared = [
    series("Measured", "discs", "model", measured),
    series(lawsName(theory), "line", "ink", fromCurve(ours)),
    paperLine("The paper's laws", paper),
  ];
  const rest = {
    id: `${quantity}-by-area`,
    x: AREA,
    sample: sampleOf(sources, theory),
    waitingFor: theory ? undefined : OWN_LAWS,
  };
  if (quantity === "tips") {
    return {
      ...rest,
      title: isWalled ? "The tip count grows with the area" : "The tip count grows in proportion to the area",
      help: isWalled
        ? "Pair rates scale with the area, and wall rates with the length of wall."
        : "N = A n*, with n* the density at the crossing.",
      y: { label: "Mean tips", includes: [0] },
      series: shared,
    };
  }
  return {
    ...rest,
    title: "τ grows exponentially with the area",
    help: `All tips must vanish at once, which gets rarer with every pair. ${isWalled ? "The line is a forecast from this sheet alone, for others of its shape. For larger ones it can be several times too long." : "The scaling law is matched to the chain at 100 cm²."}`,
    y: TAU,
    series: [
      ...shared,
      series("Large-area scaling", "dashes", "second", fromCurve(within(curves.ours?.log10_tau_scaling))),
    ],
  };
}
