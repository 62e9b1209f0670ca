// Figures of an experiment's arms against the setting that it varies.
import { type FigureSpec, fromEstimates, type Series, series } from "../charts/spec";
import type { Arm, Estimate, Setting } from "../core/types";
import { counted, short } from "../text/format";

export function experimentFigures(label: string, { key, unit }: Setting, arms: Arm[]): FigureSpec[] {
  const values = arms.map((arm) => arm.value);
  const span = Math.max(...values) - Math.min(...values);
  const of = (name: string, mark: Series["mark"], tone: Series["tone"], pick: (arm: Arm) => Estimate | null): Series =>
    series(
      name,
      mark,
      tone,
      fromEstimates(
        [...arms].sort((a, b) => a.value - b.value),
        (arm) => ({ x: arm.value, y: pick(arm) }),
      ),
    );
  const figure = (id: string, title: string, help: string, y: FigureSpec["y"], ...all: Series[]): FigureSpec => ({
    id: `experiment-${id}`,
    title: `${title} against ${key}`,
    help,
    x: {
      label: unit ? `${key}, ${unit}` : key,
      includes: [Math.min(...values) - 0.15 * span, Math.max(...values) + 0.1 * span],
    },
    y,
    series: all,
    sample: `${label}: ${short(arms.reduce((sum, arm) => sum + arm.tissue_s, 0))} s of tissue, ${counted(
      arms.reduce((sum, arm) => sum + arm.endings, 0),
      "ending",
    )}`,
    waitingFor: all.some((one) => one.data.length > 0) ? undefined : "the arms to gather more tissue time",
  });
  return [
    figure(
      "attraction",
      "Attraction",
      "a needs D, so it comes later than a + 2D, and its interval is wider.",
      { label: "cm²/s" },
      of("a + 2D", "discs", "model", (arm) => arm.a_plus_2d),
      of("a", "triangles", "second", (arm) => arm.a),
    ),
    figure(
      "tips",
      "The tip count",
      "The mean over time, in each arm.",
      { label: "Mean tips" },
      of("Measured", "discs", "model", (arm) => arm.mean_tips),
    ),
    figure(
      "tau",
      "Termination time",
      "The paper predicts from attraction alone, with the first arm's r, κ and creation law.",
      { label: "Termination time τ", scale: "log10-seconds" },
      of("Particles fitted to each arm", "band", "ink", (arm) => arm.log10_tau_from_particles),
      of("Attraction alone", "band", "second", (arm) => arm.log10_tau_from_attraction),
      of("The measured rates", "dashes", "third", (arm) => arm.log10_tau_from_rates),
      of("Measured", "discs", "model", (arm) => arm.log10_tau_measured),
    ),
  ];
}
