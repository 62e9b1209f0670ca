// Figures of how long pairs and trials last.
import { type FigureSpec, fromCurve, fromPoints, paperLine, series } from "../charts/spec";
import { counted, stating } from "../text/format";
import { FIRST_DATA, type Sources } from "./counts";

export function lifetimes({ label, findings, paper }: Sources): FigureSpec {
  return {
    id: "lifetimes",
    title: "Most pairs die young, and a few live long",
    help: `The younger tip's age at annihilation, in ten bins a decade. ${stating("Its mean Γ is # ms.", findings?.lifetime_ms)} ${findings?.lifetimes.warning ?? ""}`,
    x: { label: "Lifetime, ms", scale: "log" },
    y: { label: "Probability density, 1/ms", scale: "log" },
    series: [
      series("Measured", "discs", "model", fromPoints(findings?.lifetimes.density)),
      paperLine("An exponential with the paper's Γ", paper?.lifetime_density),
    ],
    sample: `${label}: ${counted(findings?.lifetime_ms?.samples ?? 0, "pair")} of known age`,
    waitingFor: findings ? findings.lifetimes.waiting_for : FIRST_DATA,
  };
}

export function survival({ label, findings, paper }: Sources): FigureSpec {
  const { endings = 0, censored = 0 } = findings?.terminations ?? {};
  return {
    id: "survival",
    title: "Chaos ends at a random time",
    help: `A straight line here is an exponential: the same chance of ending at every moment. ${stating("The mean time τ is # s.", findings?.termination_time_s)}`,
    x: { label: "Time, s", includes: [0] },
    y: { label: "Share still chaotic", scale: "log", includes: [1] },
    series: [
      series("Measured", "discs", "model", fromPoints(findings?.terminations.survival)),
      series("Exponential fit", "line", "ink", fromCurve(findings?.terminations.exponential)),
      paperLine("The paper's τ at 25 cm²", paper?.survival),
    ],
    sample: `${label}: ${counted(endings, "ending")}, and ${censored} unfinished (censored)`,
    waitingFor: findings ? findings.terminations.waiting_for : FIRST_DATA,
  };
}
