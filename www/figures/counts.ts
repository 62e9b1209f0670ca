// Figures of the tip count and its rates.
import {
  type Datum,
  type FigureSpec,
  fromCurve,
  fromEstimates,
  measured,
  paperLine,
  scaled,
  series,
} from "../charts/spec";
import type { Count, Estimate, Findings, LawEstimate, Model, NullControl, PaperFigures, RateRow } from "../core/types";
import { lacking } from "../state/waiting";
import { interval, stating } from "../text/estimates";
import { counted, short } from "../text/format";
import { countTitle, ratesTitle } from "../text/verdicts/counts";

/** What every figure of the statistics is made from. */
export interface Sources {
  label: string;
  model: Model;
  findings?: Findings;
  paper?: PaperFigures;
  control?: NullControl;
}

export const FIRST_DATA = "the first trials";
export const DENSITY = { label: "Tips for each cm²", scale: "log" } as const;
export const RATE = { label: "Events a second, for each cm²", scale: "log" } as const;

const SHOWN_MS = 4000;

export const tissueSample = ({ label, findings }: Sources): string =>
  `${label}: ${short(findings?.tissue_s ?? 0)} s of tissue in ${counted(findings?.trials ?? 0, "trial")}`;
export const pairSample = ({ label, findings }: Sources): string =>
  `${label}: ${counted(findings?.pairs ?? 0, "annihilating pair")}`;
export const lawText = (law: LawEstimate | null | undefined): string =>
  law ? `density to the power ${interval(law.exponent, "signed")}` : "a power law";

/** One kind of rate, rescaled by the area. */
export function ratesByDensity(findings: Findings | undefined, pick: (row: RateRow) => Estimate | null): Datum[] {
  const perCm2 = 1 / (findings?.area_cm2 ?? 1);
  return scaled(
    fromEstimates(findings?.rates, (row) => ({ x: row.tips, y: pick(row) })),
    perCm2,
    perCm2,
  );
}

export function countOverTime(counts: Count[], nowMs: number): FigureSpec {
  const fromMs = Math.max(0, nowMs - SHOWN_MS);
  const recent = counts.filter(
    ({ time_ms }, index) => time_ms <= nowMs && (counts[index + 1]?.time_ms ?? Infinity) > fromMs,
  );
  const changes = recent.map(({ time_ms, tips }) => ({ x: Math.max(time_ms, fromMs) / 1000, y: tips }));
  const steps = [...changes, ...changes.slice(-1).map((last) => ({ ...last, x: nowMs / 1000 }))];
  return {
    id: "tip-count",
    title: changes.length > 2 ? "Tips are born and annihilate all the time" : "The tip count over time",
    help: "",
    x: { label: "Time, s", includes: [fromMs / 1000, Math.max(1, nowMs / 1000)] },
    y: { label: "Tips", includes: [0, 4], isWhole: true },
    series: [series("Tips", "steps", "model", steps)],
    sample: "The tip count of the trial on screen",
  };
}

/** A figure's help and its notice. Plain values stay uncovered, so the help then says what an interval needs. */
export function helpOrNotice(
  help: string,
  need: string | null | undefined,
  isPlain: boolean,
): Pick<FigureSpec, "help" | "waitingFor"> {
  return isPlain && need ? { help: `${help} An interval ${lacking(need, false)}.` } : { help, waitingFor: need };
}

export function countDistribution(sources: Sources): FigureSpec {
  const { findings, paper } = sources;
  const bars = measured("bars", findings?.counts.distribution, findings?.counts.plain_distribution);
  const mean = paper?.tables.tissue.mean_tips.value;
  return {
    id: "tip-distribution",
    title: countTitle(findings),
    ...helpOrNotice(
      `The share of the time spent at each count. ${stating("The mean is #.", findings?.mean_tips)}`,
      findings ? findings.counts.waiting_for : FIRST_DATA,
      Boolean(findings?.counts.plain_distribution),
    ),
    x: { label: "Number of tips", isWhole: true, includes: [0, 12] },
    y: { label: "Share of the time", includes: [0, 0.2] },
    series: [
      bars,
      series(
        "The paper's mean at 25 cm²",
        "line",
        "paper",
        mean
          ? [
              { x: mean, y: 0 },
              { x: mean, y: Math.max(0.2, ...bars.data.map((bar) => bar.y)) },
            ]
          : [],
      ),
    ],
    sample: tissueSample(sources),
  };
}

export function rates(sources: Sources): FigureSpec {
  const { findings, paper } = sources;
  return {
    id: "rates",
    title: ratesTitle(findings),
    help: "How often a pair annihilates or is born, against how crowded the sheet is. On these axes a power law is a straight line.",
    x: DENSITY,
    y: RATE,
    series: [
      series(
        "Annihilation",
        "discs",
        "model",
        ratesByDensity(findings, (row) => row.annihilation_per_s),
      ),
      series(
        `Its fit, ${lawText(findings?.annihilation.law)}`,
        "line",
        "model",
        fromCurve(findings?.annihilation.curve),
      ),
      series(
        "Birth",
        "triangles",
        "second",
        ratesByDensity(findings, (row) => row.creation_per_s),
      ),
      series(`Its fit, ${lawText(findings?.creation.law)} `, "dashes", "second", fromCurve(findings?.creation.curve)),
      paperLine("The paper's annihilation", paper?.annihilation_curve),
      series("The paper's birth", "dashes", "paper", fromCurve(paper?.creation_curve)),
    ],
    sample: tissueSample(sources),
    waitingFor: findings ? findings.annihilation.waiting_for : FIRST_DATA,
  };
}

export function wallRates(sources: Sources): FigureSpec {
  const of = (pick: (row: RateRow) => Estimate | null): Datum[] =>
    fromEstimates(sources.findings?.rates, (row) => ({ x: row.tips, y: pick(row) }));
  const lost = of((row) => row.wall_loss_per_s);
  const born = of((row) => row.wall_gain_per_s);
  return {
    id: "wall-rates",
    title: "At a wall, tips come and go singly",
    help: "Single tips lost or born for each second spent at that count. The paper has no walls.",
    x: { label: "Number of tips", isWhole: true },
    y: { label: "Events a second", scale: "log" },
    series: [series("Lost", "discs", "model", lost), series("Born", "triangles", "second", born)],
    sample: tissueSample(sources),
    waitingFor: lost.length + born.length > 0 ? undefined : "more events at the wall",
  };
}
