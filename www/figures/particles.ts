// Figures of the particle models.

import { type FigureSpec, fromCurve, fromEstimates, fromPoints, paperLine, type Series, series } from "../charts/spec";
import type { AttractionPoint, Ensemble, Estimate, Findings, RateCurve } from "../core/types";
import { counted, short } from "../text/format";
import { particleRatesTitle, pathsTitle, rateRatio, trend } from "../text/verdicts/particles";
import { DENSITY, lawText, RATE, ratesByDensity, type Sources } from "./counts";

const ATTRACTION = { label: "Attraction a, cm²/s", scale: "log" } as const;
const PARTICLE_TRIALS = "the particle trials";

/** For a quantity that rises with the attraction, one that falls, and one that has done neither clearly. */
const TITLES = {
  rates: ["Stronger attraction speeds annihilation", "Stronger attraction slows annihilation", "Annihilation"],
  nu: ["The exponent rises with attraction", "The exponent falls as attraction grows", "The exponent"],
  magnitude: ["The magnitude rises with attraction", "The magnitude falls as attraction grows", "The magnitude"],
  tips: ["Stronger attraction leaves more tips", "Stronger attraction leaves fewer tips", "The tip count"],
  tau: ["Stronger attraction prolongs the chaos", "Stronger attraction ends the chaos sooner", "The time to the end"],
} as const;

function titleOf(quantity: keyof typeof TITLES, direction: ReturnType<typeof trend>): string {
  const [rises, falls, name] = TITLES[quantity];
  return direction ? { rises, falls }[direction] : `${name} against the attraction`;
}

const trialsOf = (curves: (RateCurve | undefined)[]): string =>
  counted(
    curves.flatMap((curve) => curve?.rates ?? []).reduce((sum, rate) => sum + (rate.rate_per_s?.samples ?? 0), 0),
    "particle trial",
  );
const byDensity = (curve: RateCurve | undefined) =>
  fromEstimates(curve?.rates, (rate) => ({ x: rate.density_per_cm2, y: rate.rate_per_s_cm2 }));

/** `otherTissues` are of other sizes than the one in `sources`. */
export function particleRates(
  { label, findings, paper }: Sources,
  { at25Cm2, at100Cm2 }: { at25Cm2?: RateCurve; at100Cm2?: RateCurve },
  otherTissues: Findings[],
): FigureSpec {
  const tissue = (one: Findings, index: number): Series =>
    series(
      `Tissue, ${short(one.area_cm2)} cm²`,
      index === 0 ? "discs" : "squares",
      index === 0 ? "model" : "third",
      ratesByDensity(one, (row) => row.annihilation_per_s),
    );
  return {
    id: "particle-rates",
    title: particleRatesTitle(rateRatio(findings, at25Cm2)),
    help: "Rates are divided by the area, so that sheets of any size can be compared. The particles' rate is 1 over the mean time to their first reaction.",
    x: DENSITY,
    y: RATE,
    series: [
      series(`Particles, 25 cm²: ${lawText(at25Cm2?.law)}`, "band", "ink", byDensity(at25Cm2)),
      series(`Particles, 100 cm²: ${lawText(at100Cm2?.law)}`, "band", "second", byDensity(at100Cm2)),
      ...[...(findings ? [findings] : []), ...otherTissues].map(tissue),
      paperLine("The paper's tissue", paper?.annihilation_curve),
    ],
    sample: `${label}: ${counted(findings?.pairs ?? 0, "pair")}; ${trialsOf([at25Cm2, at100Cm2])}`,
    waitingFor: byDensity(at25Cm2).length > 1 ? undefined : PARTICLE_TRIALS,
  };
}

export function ratesByAttraction({ label, paper }: Sources, points: AttractionPoint[]): FigureSpec {
  const line = ({ rates }: AttractionPoint, index: number): Series => ({
    ...series(`Attraction ${rates.model.a_cm2_per_s}`, "band", "model", byDensity(rates)),
    opacity: 0.3 + (0.7 * (index + 1)) / points.length,
  });
  return {
    id: "rates-by-attraction",
    title: titleOf(
      "rates",
      trend(points, (point) => point.rates.law?.magnitude),
    ),
    help: "Each line is one attraction a, in cm²/s. The other sliders stay as they are.",
    x: DENSITY,
    y: RATE,
    series: [...points.map(line), paperLine("The paper's tissue", paper?.annihilation_curve)],
    sample: `${label}: ${trialsOf(points.map((point) => point.rates))}`,
    waitingFor: points.length > 0 ? undefined : PARTICLE_TRIALS,
  };
}

const BY_ATTRACTION = {
  nu: {
    help: "The power ν of the density that the rate grows with, from 0.2 to 1 particle for each cm². Without attraction it would be a little above 2.",
    y: { label: "Exponent ν" },
  },
  magnitude: {
    help: "The magnitude M is the rate at one particle for each cm².",
    y: { label: "Magnitude M, a second and cm²" },
  },
  tips: {
    help: "Where the particles' annihilation meets the births, which are held fixed.",
    y: { label: "Mean tips", includes: [0] },
  },
  tau: {
    help: "The mean time to the end τ from the particles' rates, with the births held fixed.",
    y: { label: "Time to the end", scale: "log10-seconds" },
  },
} satisfies Record<string, Pick<FigureSpec, "help" | "y">>;

export function byAttraction(
  quantity: keyof typeof BY_ATTRACTION,
  { label, paper }: Sources,
  points: AttractionPoint[],
): FigureSpec {
  const ours = (point: AttractionPoint): Estimate | null | undefined =>
    ({
      nu: point.rates.law?.exponent,
      magnitude: point.rates.law?.magnitude,
      tips: point.mean_tips,
      tau: point.log10_tau,
    })[quantity];
  const column = paper?.tables.particles[0];
  const tissue = paper?.tables.tissue;
  const printed =
    column &&
    tissue &&
    {
      nu: column.exponent.value,
      magnitude: column.magnitude.value,
      tips: tissue.mean_tips.value,
      tau: Math.log10(tissue.tau_s.value),
    }[quantity];
  return {
    id: `${quantity}-by-attraction`,
    ...BY_ATTRACTION[quantity],
    title: titleOf(quantity, trend(points, ours)),
    x: ATTRACTION,
    series: [
      series(
        "Particles",
        "band",
        "model",
        fromEstimates(points, (point) => ({ x: point.rates.model.a_cm2_per_s, y: ours(point) })),
      ),
      series(
        "The paper, at 25 cm²",
        "squares",
        "paper",
        paper && printed !== undefined ? [{ x: paper.tables.a.value, y: printed }] : [],
      ),
    ],
    sample: `${label}: ${trialsOf(points.map((point) => point.rates))}`,
    waitingFor: points.length > 1 ? undefined : PARTICLE_TRIALS,
  };
}

export function ensembles({ findings, paper }: Sources, oscillatory?: Ensemble, linear?: Ensemble): FigureSpec {
  const stopped = oscillatory?.paths_at_zero
    ? ` Here the pull's swing a₁ exceeds its steady part a₀, and ${oscillatory.paths_at_zero} paths were held at a range of 0, which lifts their mean.`
    : "";
  return {
    id: "ensembles",
    title: pathsTitle([oscillatory, linear]),
    help: `Random paths of a pair's range, run backward from annihilation with ${paper ? "the values of the paper's Table I" : "the values fitted to this tissue"}.${stopped}`,
    x: { label: "Time before annihilation, ms", includes: [0] },
    y: { label: "Mean squared range, cm²", includes: [0] },
    series: [
      series("Oscillatory paths", "discs", "model", fromPoints(oscillatory?.msr.filter((_, index) => index % 2 === 1))),
      series("Oscillatory closed form", "line", "ink", fromCurve(oscillatory?.closed_form)),
      series("Linear paths", "triangles", "second", fromPoints(linear?.msr.filter((_, index) => index % 4 === 1))),
      series("Linear closed form", "dashes", "second", fromCurve(linear?.closed_form)),
    ],
    sample: `${counted(oscillatory?.msr[0]?.y.samples ?? 0, "path")} of each model`,
    waitingFor: oscillatory ? undefined : (!paper && findings?.opm.waiting_for) || "the paths",
  };
}
