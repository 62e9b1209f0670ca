// Figures of the birth-death theory.

import { type FigureSpec, fromCurve, fromEstimates, paperLine, type Series, scaled, series } from "../charts/spec";
import type { AreaCurves, Arm, Best, ChiralForecast, Prediction } from "../core/types";
import { hasWalls } from "../state/shown";
import type { Theory } from "../state/theory";
import { known, mapped } from "../text/estimates";
import { short, timeUnit } from "../text/format";
import { crossingTitle, spreadTitle, tauByAreaTitle, tipsByAreaTitle } from "../text/verdicts/counts";
import { predictedSurvivalTitle, startTitle } from "../text/verdicts/times";
import { countDistribution, rates, type Sources, tissueSample } from "./counts";
import { survival } from "./times";

const OWN_LAWS = "enough births and annihilations to fit their laws";
const LONGEST_IN_SECONDS = 1000;
const AREA = { label: "Area, cm²", includes: [0] };
const TAU = { label: "Time to the end", scale: "log10-seconds" } as const;

const lawsName = (theory?: Theory): string => (theory?.isBorrowed ? "From the paper's laws" : "From the power laws");
const sampleOf = (sources: Sources, theory?: Theory): string =>
  theory?.isBorrowed ? "The paper's laws, until there are enough data" : tissueSample(sources);

/** The lines have no bands, so this says when their own data leave them wide open. */
function roughness({ findings }: Sources, theory?: Theory): string | undefined {
  const isKnown = known(findings?.forecasts.from_laws?.log10_tau, "log10-seconds");
  return theory && !theory.isBorrowed && !isKnown ? "more tissue time. These lines may be far off" : undefined;
}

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
    title: crossingTitle(sources.findings, theory?.isBorrowed ? undefined : theory?.fromLaws),
    help: `Below the crossing births win, and above it annihilation does.${theory?.fromLaws ? ` It lies at ${short(theory.fromLaws.mean_tips)} tips on this sheet.` : ""}`,
    series: [...base.series, series("Crossing", "squares", theory?.isBorrowed ? "paper" : "ink", crossing)],
  };
}

export function predictedCounts(sources: Sources, theory?: Theory): FigureSpec {
  const base = countDistribution(sources);
  return {
    ...base,
    id: "predicted-counts",
    title: spreadTitle(sources.findings),
    help: "The share of the time at each count, as measured and as the rates of birth and annihilation predict it.",
    series: [
      ...base.series,
      ...predicted(theory, (prediction) => prediction.quasi_stationary.filter(([, share]) => share > 1e-4)),
    ],
  };
}

/** The answer over the figure names the best predictor. The chain's curve is there anyway. */
function chiralSurvival(best?: Best | null): Series[] {
  const log10Tau = best?.predictor === "chiral" ? known(best.log10_tau, "log10-seconds") : undefined;
  if (!log10Tau) return [];
  const decay = [0, 1, 2, 3, 4].map((taus) => ({ x: taus * 10 ** log10Tau.value, y: Math.exp(-taus) }));
  return [series("From chiral particles", "line", "third", decay)];
}

export function predictedSurvival(sources: Sources, theory?: Theory, best?: Best | null): FigureSpec {
  const base = survival(sources);
  const curves = [
    ...base.series.filter((one) => one.tone !== "ink"),
    ...predicted(theory, (prediction) => prediction.survival),
    ...chiralSurvival(best),
  ];
  const longestS = Math.max(...curves.flatMap(({ data }) => data.map(({ x }) => x)));
  const unit = timeUnit(longestS > LONGEST_IN_SECONDS ? longestS : 1);
  return {
    ...base,
    id: "predicted-survival",
    x: { ...base.x, label: `Time, ${unit.name}` },
    title: predictedSurvivalTitle(sources.findings),
    help: "The share of trials that are still chaotic, as measured and as the rates of birth and annihilation predict it. The end hangs on the rare visits to the lowest counts, so a small error there matters.",
    series: curves.map((curve) => ({ ...curve, data: scaled(curve.data, 1 / unit.seconds, 1) })),
    waitingFor: roughness(sources, theory) ?? base.waitingFor,
  };
}

export function tauByStart(sources: Sources, theory?: Theory): FigureSpec {
  return {
    id: "tau-by-start",
    title: startTitle(theory?.fromRates ?? theory?.fromLaws),
    help: "The mean time to the end that the rates predict, for each count at the start.",
    x: { label: "Tips at the start", isWhole: true, includes: [0] },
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
  const own =
    quantity === "tips"
      ? findings?.mean_tips
      : findings?.termination_time_s && mapped(findings.termination_time_s, Math.log10);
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
    series(isWalled ? "If well mixed" : lawsName(theory), "dashes", "second", fromCurve(ours)),
    paperLine("The paper's laws", paper),
  ];
  const rest = {
    id: `${quantity}-by-area`,
    x: AREA,
    sample: sampleOf(sources, theory) + (arms.length > 0 ? ". Each dot is a run of its own" : ""),
    waitingFor: theory ? undefined : OWN_LAWS,
  };
  if (quantity === "tips") {
    return {
      ...rest,
      title: tipsByAreaTitle(arms),
      help: isWalled
        ? "Pair rates scale with the area, and wall rates with the length of wall."
        : "The line is the area times the density at which the rates cross.",
      y: { label: "Mean tips", includes: [0] },
      series: shared,
    };
  }
  return {
    ...rest,
    waitingFor: rest.waitingFor ?? (arms.length > 0 ? undefined : roughness(sources, theory)),
    title: tauByAreaTitle(arms),
    help: `The count must fall all the way to 0, which gets rarer with every further pair. ${isWalled ? "The line is a forecast from this sheet alone, for others of its shape. For larger ones it can be twice too long." : "The lines carry the laws of one size to the others, and can be far off."}`,
    y: TAU,
    series: [
      ...shared,
      series("Large-area scaling", "line", "third", fromCurve(within(curves.ours?.log10_tau_scaling))),
    ],
  };
}

/** `arms` are those of the stored run's area series. */
export function chiralByArea(sources: Sources, forecasts: ChiralForecast[] | undefined, arms: Arm[]): FigureSpec {
  const predicted = fromEstimates(forecasts, ({ area_cm2, log10_tau }) => ({ x: area_cm2, y: log10_tau }));
  const measured = fromEstimates(arms, (arm) => ({ x: arm.area_cm2, y: arm.log10_tau_measured }));
  return {
    id: "chiral-by-area",
    title: "The time to the end, by the area of the sheet",
    help: "Each step up the axis multiplies the time.",
    x: { label: AREA.label },
    y: TAU,
    series: [
      { ...series("Predicted by your dots", "band", "model", predicted), hasDots: true },
      series("Measured in a long stored run", "squares", "ink", measured),
    ],
    sample: tissueSample(sources),
    waitingFor: forecasts ? undefined : "the dots to be fitted",
  };
}
