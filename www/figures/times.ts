// Figures of how long pairs and trials last.
import { type FigureSpec, fromCurve, fromPoints, measured, paperLine, series } from "../charts/spec";
import { inPageWords } from "../state/messages";
import { stating } from "../text/estimates";
import { counted } from "../text/format";
import { lifetimesTitle, survivalTitle } from "../text/verdicts/times";
import { FIRST_DATA, helpOrNotice, type Sources } from "./counts";

export function lifetimes({ label, findings, paper }: Sources): FigureSpec {
  return {
    id: "lifetimes",
    title: lifetimesTitle(findings),
    ...helpOrNotice(
      `The younger tip's age at annihilation, in ten bins a decade. ${stating("The mean lifetime Γ is # ms.", findings?.lifetime_ms)} ${inPageWords(findings?.lifetimes.warning ?? "")}`,
      findings ? findings.lifetimes.waiting_for : FIRST_DATA,
      Boolean(findings?.lifetimes.plain_density),
    ),
    x: { label: "Lifetime, ms", scale: "log" },
    y: { label: "Probability density, 1/ms", scale: "log" },
    series: [
      measured("discs", findings?.lifetimes.density, findings?.lifetimes.plain_density),
      paperLine("Pure chance, with the paper's mean", paper?.lifetime_density),
    ],
    sample: findings?.lifetime_ms
      ? `${label}: ${counted(findings.lifetime_ms.samples, "pair")} of known age`
      : `${label}: ${counted(findings?.pairs ?? 0, "pair")}`,
  };
}

export function survival({ label, findings, paper }: Sources): FigureSpec {
  const { endings = 0, censored = 0 } = findings?.terminations ?? {};
  return {
    id: "survival",
    title: survivalTitle(findings),
    help: `If every moment were as likely to be the last, the points would follow the line of pure chance. ${stating("The mean time τ is # s.", findings?.termination_time_s)}`,
    x: { label: "Time, s", includes: [0] },
    y: { label: "Share still chaotic", scale: "log", includes: [1] },
    series: [
      series("Measured", "discs", "model", fromPoints(findings?.terminations.survival)),
      series("Pure chance", "line", "ink", fromCurve(findings?.terminations.exponential)),
      paperLine("The paper's mean at 25 cm²", paper?.survival),
    ],
    sample: `${label}: ${counted(endings, "ending")}, and ${censored} unfinished`,
    waitingFor: findings ? findings.terminations.waiting_for : FIRST_DATA,
  };
}
