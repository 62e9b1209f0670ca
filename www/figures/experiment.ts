// Figures of an experiment's arms against the setting that it varies.

import { type FigureSpec, fromEstimates, type Series, series } from "../charts/spec";
import type { Arm, Estimate, Setting } from "../core/types";
import { lowerFirst } from "../state/words";
import { counted, short } from "../text/format";

export function experimentFigures(label: string, { label: name, unit }: Setting, arms: Arm[]): FigureSpec[] {
  const values = arms.map((arm) => arm.value);
  const span = Math.max(...values) - Math.min(...values);
  const sorted = [...arms].sort((a, b) => a.value - b.value);
  const of = (title: string, tone: Series["tone"], pick: (arm: Arm) => Estimate | null): Series => ({
    ...series(
      title,
      "band",
      tone,
      fromEstimates(sorted, (arm) => ({ x: arm.value, y: pick(arm) })),
    ),
    hasDots: true,
  });
  const figure = (id: string, title: string, help: string, y: FigureSpec["y"], ...all: Series[]): FigureSpec => ({
    id: `experiment-${id}`,
    title: `${title} against ${lowerFirst(name)}`,
    help,
    x: {
      label: unit ? `${name}, ${unit}` : name,
      includes: [Math.min(...values) - 0.15 * span, Math.max(...values) + 0.1 * span],
    },
    y,
    series: all,
    sample: `${label}: ${short(arms.reduce((sum, arm) => sum + arm.tissue_s, 0))} s of tissue, ${counted(
      arms.reduce((sum, arm) => sum + arm.endings, 0),
      "ending",
    )}`,
    waitingFor: all.some((one) => one.data.length > 0) ? undefined : "more tissue time at each value",
  });
  const time = { label: "Time to the end", scale: "log10-seconds" } as const;
  return [
    figure(
      "tau",
      "The time to the end",
      "Each band is a 95% interval. The conclusion below rests on the measured endings alone.",
      time,
      of("Measured", "model", (arm) => arm.log10_tau_measured),
      of("From the measured rates", "third", (arm) => arm.log10_tau_from_rates),
    ),
    figure(
      "tips",
      "The tip count",
      "The mean over time, at each value.",
      { label: "Mean tips" },
      of("Measured", "model", (arm) => arm.mean_tips),
    ),
    figure(
      "attraction",
      "The paper's attraction",
      "The attraction a alone comes later than its sum with wandering, a + 2D, and its interval is wider.",
      { label: "Attraction, cm²/s" },
      of("With wandering", "model", (arm) => arm.a_plus_2d),
      of("Alone", "second", (arm) => arm.a),
    ),
    figure(
      "particles",
      "What the paper's particles predict",
      "The paper changes the attraction alone, and keeps all else as at the first value.",
      time,
      of("Fitted at each value", "ink", (arm) => arm.log10_tau_from_particles),
      of("Attraction alone", "second", (arm) => arm.log10_tau_from_attraction),
    ),
  ];
}
