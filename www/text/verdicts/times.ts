// What the data say about how long pairs and trials last.
import type { Best, Estimate, Findings, Point, Prediction, Predictor, Scoreboard } from "../../core/types";
import { interval, isAbove, known, mapped, ratioOfLogs, stating } from "../estimates";
import { counted, humanTime, short } from "../format";

export const ENOUGH_ENDINGS = 20;

export const PREDICTOR_NAMES: Record<Predictor, string> = {
  lpm: "The paper's particles",
  well_mixed: "Well-mixed tips",
  chiral: "Chiral particles",
  chain: "The measured rates",
};

export function lifetimesTitle(findings?: Findings): string {
  const mean = known(findings?.lifetime_ms)?.value;
  const bins = findings?.lifetimes.density ?? [];
  const pairs = (some: Point[]): number => some.reduce((sum, bin) => sum + bin.y.samples, 0);
  const isSkewed =
    mean && pairs(bins.filter(({ x }) => x < mean)) > 0.5 * pairs(bins) && bins.some(({ x }) => x > 3 * mean);
  return isSkewed ? "Most pairs die young, and a few live long" : "How long pairs live";
}

export interface EarlyEndings {
  /** About 0.4 of the mean, where a slow start shows most. */
  atS: number;
  outlasting: Estimate;
  /** The share that would, if every moment were as likely to be the last. */
  ifExponential: number;
  kind: "rare" | "common" | "as-decay";
}

export function earlyEndings(findings?: Findings): EarlyEndings | undefined {
  const tauS = findings?.termination_time_s?.value;
  if (!tauS || findings.terminations.endings < ENOUGH_ENDINGS) return undefined;
  const distance = (point: Point): number => Math.abs(Math.log(point.x / (0.4 * tauS)));
  const [point] = [...findings.terminations.survival].sort((a, b) => distance(a) - distance(b));
  if (!point) return undefined;
  const ifExponential = Math.exp(-point.x / tauS);
  const shares = { atS: point.x, outlasting: point.y, ifExponential };
  if (point.y.low > ifExponential) return { ...shares, kind: "rare" };
  return { ...shares, kind: point.y.high < ifExponential ? "common" : "as-decay" };
}

export function survivalTitle(findings?: Findings): string {
  const kind = earlyEndings(findings)?.kind;
  if (kind === "rare") return "Chaos ends early less often than pure chance would have it";
  if (kind === "common") return "Chaos ends early more often than pure chance would have it";
  return kind ? "The times to the end cannot be told from pure chance" : "How long the trials lasted";
}

export function predictedSurvivalTitle(findings?: Findings): string {
  const measured = known(findings?.termination_time_s);
  const predicted = findings?.forecasts.from_rates?.log10_tau;
  if (!measured || !predicted) return "When the chaos ends, measured and predicted";
  const { low, high, value } = ratioOfLogs(predicted, mapped(measured, Math.log10));
  if (low > 1 || high < 1) return `The rates predict ${value > 1 ? "a later" : "an earlier"} end than was measured`;
  return low > 0.5 && high < 2
    ? "The rates predict when the chaos ends"
    : "When the chaos ends, measured and predicted";
}

export function startTitle(prediction?: Prediction): string {
  const log10Taus = (prediction?.log10_tau_from ?? []).map(([, log10Tau]) => log10Tau);
  if (log10Taus.length < 2) return "The time to the end, by the starting count";
  const factor = 10 ** (Math.max(...log10Taus) - Math.min(...log10Taus));
  return factor < 1.25
    ? "The starting count hardly matters"
    : `More tips at the start make the chaos last up to ${short(factor, 2)} times as long`;
}

export function scoreboardTitle({ scores }: Scoreboard): string {
  const [best] = [...scores].sort((a, b) => (a.worst_factor ?? Infinity) - (b.worst_factor ?? Infinity));
  if (!best?.worst_factor) return "Predicted over measured time to the end";
  return `${PREDICTOR_NAMES[best.predictor]} come closest: within a factor of ${Math.ceil(10 * best.worst_factor) / 10} at every size`;
}

function missOf(log10Predicted: Estimate, log10Measured: Estimate): string {
  if (isAbove(log10Predicted, log10Measured)) return " The endings show that this is too long.";
  return isAbove(log10Measured, log10Predicted) ? " The endings show that this is too short." : "";
}

/** What the rates of a recording predict, or nothing. A short one has only a plain value. */
export function predictionByRates(findings?: Findings): string {
  const { from_rates, plain_log10_tau } = findings?.forecasts ?? {};
  const log10Tau = from_rates?.log10_tau.value ?? plain_log10_tau;
  const sure = stating("The measured rates predict a mean time τ of #.", from_rates?.log10_tau, "log10-seconds");
  if (sure || log10Tau === undefined) return sure;
  return `The measured rates predict about ${humanTime(log10Tau, 2)}. That can be far off, since the recording is too short for a useful interval.`;
}

/** Live tissue waits for a sound prediction. The data of an opened file will not grow, so there a rough one is given. */
export function endingAnswer(findings?: Findings, best?: Best | null, isOpened = false): string {
  const measured = known(findings?.termination_time_s);
  const endings = counted(findings?.terminations.endings ?? 0, "ending");
  const seen = measured
    ? `The mean time to the end, τ, is ${interval(mapped(measured, Math.log10), "log10-seconds")}, from ${endings}.`
    : `The mean time to the end, τ, is not yet measured: ${endings} in ${short(findings?.tissue_s ?? 0, 2)} s of tissue.`;
  if (!best || !known(best.log10_tau, "log10-seconds")) {
    const byLaws = findings?.forecasts.from_laws?.log10_tau;
    const prediction =
      stating("The power laws predict #, which can be far off.", byLaws, "log10-seconds") ||
      (isOpened && predictionByRates(findings));
    return `${seen} ${prediction || "A prediction needs more tissue time."}`;
  }
  const ofChain = best.rests_on_laws ? ". With so few endings that can be far off" : "";
  const without = best.predictor === "chiral" ? ", without using any ending" : ofChain;
  const miss = measured ? missOf(best.log10_tau, mapped(measured, Math.log10)) : "";
  return `${seen} ${PREDICTOR_NAMES[best.predictor]} predict ${interval(best.log10_tau, "log10-seconds")}${without}.${miss}`;
}
