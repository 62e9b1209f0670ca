// The lessons' explanations that rest on statistics. The student's own data decide which choice is right.
import type { AttractionPoint, ChiralForecast, Estimate, Findings, NullControl, ParticleFit } from "../../core/types";
import { clearSign, interval, isAbove, known, mapped, ratioOfLogs } from "../estimates";
import { counted, short } from "../format";
import { closePull, forwardTest, humpOf, rippleAgainstRotation, SLOW_EVERYWHERE, truePull } from "./motion";
import { particleRatesTitle } from "./particles";
import { earlyEndings } from "./times";

export interface Explanation<Answer extends string = string> {
  text: string;
  /** The key of the choice that the data bear out, if they bear out one. */
  answer?: Answer;
  /** The run was disturbed, and shows nothing about the prediction. */
  isSpoilt?: boolean;
  /** What stands in place of a verdict, after a run that does not settle the question. */
  aside?: string;
}

export function oneAnnihilation(
  ranges: { firstCm: number; lastCm: number }[],
): Explanation<"shrinks" | "same" | "grows"> | undefined {
  if (ranges.length === 0) return undefined;
  const mean = (end: "firstCm" | "lastCm"): number =>
    ranges.reduce((sum, range) => sum + range[end], 0) / ranges.length;
  const events = ranges.length === 1 ? "In your last event" : `On average over your last ${ranges.length} events`;
  const seen = `${events}, the range went from ${short(mean("firstCm"), 2)} to ${short(mean("lastCm"), 2)} cm.`;
  const ratio = mean("lastCm") / mean("firstCm");
  if (ratio >= 0.8)
    return { answer: ratio > 1.25 ? "grows" : "same", text: `${seen} That is unusual, so watch a few more.` };
  return {
    answer: "shrinks",
    text: `${seen} The front between the tips runs into tissue that has not recovered and shrinks, which draws its two ends together. It looks like attraction.`,
  };
}

/** The bins of 1/R that hold 0.7 and 0.25 cm. */
const FAR_BIN = 1.375;
const NEAR_BIN = 3.875;
const PAIRS_FOR_NO_DIFFERENCE = 1000;

export function manyAnnihilations(findings?: Findings): Explanation<"far" | "near" | "same"> | undefined {
  const curve = findings?.radial_velocity.curve ?? [];
  const speedAt = (bin: number) => curve.filter(({ x }) => x === bin).map(({ y }) => mapped(y, (cmPerS) => -cmPerS))[0];
  const far = speedAt(FAR_BIN);
  const near = speedAt(NEAR_BIN);
  if (!findings || !far || !near) return undefined;
  const hump = humpOf(curve);
  const seen = `Over your ${counted(findings.pairs, "pair")}, tips closed in at ${interval(far, "signed")} cm/s when 0.7 cm apart, and at ${interval(near, "signed")} cm/s when 0.25 cm apart.`;
  const model = `The paper models a pull that grows steadily as they near. ${hump ? `Your curve does not: it has a hump, where they are slowest at about ${short(1 / hump.x, 1)} cm.` : "See whether your curve is as straight as that."}`;
  if (isAbove(near, far)) return { answer: "near", text: `${seen} So the nearer ones are faster. ${model}` };
  if (isAbove(far, near)) return { answer: "far", text: `${seen} So the farther ones are faster. ${model}` };
  if (findings.pairs < PAIRS_FOR_NO_DIFFERENCE) return undefined;
  return { answer: "same", text: `${seen} Your data show no difference. ${model}` };
}

export function numberForThePull(
  findings?: Findings,
  inPaper?: number,
): Explanation<"ripple" | "nothing" | "flat"> | undefined {
  const ripple = rippleAgainstRotation(findings);
  if (!findings || !ripple || !known(findings.a_plus_2d)) return undefined;
  const periods = `Your ripple has a period of ${interval(findings.opm_period_ms)} ms, and your spirals turn once in ${interval(findings.rotation_period_ms)} ms${ripple === "same" ? "" : `, so the ripple is somewhat ${ripple}`}.`;
  return {
    answer: "ripple",
    text: `${periods} The fit gives one number for the attraction a and the wandering D together: a + 2D = ${interval(findings.a_plus_2d)} cm²/s.${inPaper ? ` The paper has ${short(inPaper)}.` : ""}`,
  };
}

export function theControl(
  findings?: Findings,
  control?: NullControl,
): Explanation<"attract" | "nothing" | "repel"> | undefined {
  const apparent = known(control?.linear_a_plus_2d);
  const ofTips = known(findings?.msr.linear_a_plus_2d);
  if (!control || !apparent || !ofTips) return undefined;
  const wandering = 2 * control.model.d_cm2_per_s;
  const seen = `A steeper curve means a stronger pull, as the number a + 2D. These dots have no pull, so they should get ${short(wandering, 2)} cm²/s, for their wandering alone. A straight line through their curve gives ${interval(apparent)}.`;
  const tips = isAbove(ofTips, apparent)
    ? `The same line through your tips' curve, with no ripple, gives ${interval(ofTips)}, which is more still.`
    : `The same line through your tips' curve, with no ripple, gives ${interval(ofTips)}, so they show no more pull than dots that have none.`;
  if (apparent.low > wandering)
    return {
      answer: "attract",
      text: `${seen} So the method has invented a pull. We kept only the pairs that met, and those must have come closer: that is selection. ${tips}`,
    };
  if (apparent.high < wandering) return { answer: "repel", text: `${seen} That is less, as if they repelled. ${tips}` };
  return { answer: "nothing", text: `${seen} So here the method invents nothing. ${tips}` };
}

const FORWARD_MEANINGS = {
  little: "So most of the attraction that you measured came from choosing pairs by how they ended.",
  pulled: "So these tips do attract, whichever pairs one chooses.",
  pushed: "So these tips even repel, although the pairs that met seemed to attract.",
};

export function theForwardTest(findings?: Findings): Explanation<"pulled" | "little" | "pushed"> | undefined {
  const { opposite, pull, push } = forwardTest(findings) ?? {};
  if (!opposite || !pull) return undefined;
  if (opposite === "slow-everywhere") return { text: SLOW_EVERYWHERE };
  const like =
    push && clearSign(push) > 0
      ? ` A real force does show elsewhere: tips that turn the same way push each other apart, with ${interval(push, "signed")} cm²/s.`
      : "";
  return {
    answer: opposite,
    text: `${truePull(pull)}${closePull(findings)} ${FORWARD_MEANINGS[opposite]}${like}`,
  };
}

const ENOUGH_TRIALS = 150;

function rateOf(point: AttractionPoint | undefined, particles: number) {
  const rate = point?.rates.rates.find((rate) => rate.particles === particles)?.rate_per_s;
  return rate && rate.samples >= ENOUGH_TRIALS ? rate : undefined;
}

export function dotsForTips(
  point?: AttractionPoint,
  rateRatio?: Estimate,
): Explanation<"same" | "twice" | "more"> | undefined {
  const ten = rateOf(point, 10);
  const twenty = rateOf(point, 20);
  if (!ten || !twenty) return undefined;
  const factor = ratioOfLogs(mapped(twenty, Math.log10), mapped(ten, Math.log10));
  const lower = factor.high < 4 ? " Attraction helps most when dots are few, so the factor is lower than that." : "";
  const tips = rateRatio === undefined ? "" : ` ${particleRatesTitle(rateRatio)}.`;
  const text = `Your 10 dots annihilate ${interval(ten)} times a second, and 20 do so ${interval(twenty)} times: ${interval(factor)} times as often. Twice the dots make about four times the pairs.${lower}${tips}`;
  if (factor.value < 1.5) return { answer: "same", text };
  return { answer: factor.value < 2.7 ? "twice" : "more", text };
}

export function changeThePull(
  without?: AttractionPoint,
  own?: AttractionPoint,
): Explanation<"more" | "fewer" | "same"> | undefined {
  const free = known(without?.mean_tips);
  const pulled = known(own?.mean_tips);
  if (!own || !free || !pulled) return undefined;
  if (own.rates.model.a_cm2_per_s === 0) return { text: "With a = 0 both runs are the same, so try a pull above 0." };
  const seen = `With no attraction, births and annihilations balance at ${interval(free)} dots. With your a = ${short(own.rates.model.a_cm2_per_s)} cm²/s they do so at ${interval(pulled)}.`;
  if (isAbove(free, pulled)) return { answer: "fewer", text: `${seen} A stronger pull removes pairs sooner.` };
  if (isAbove(pulled, free)) return { answer: "more", text: `${seen} Here the pull leaves more dots.` };
  return { text: `${seen} That is no clear difference, so try a stronger pull.` };
}

const EXACT_PERCENT = 3;
const ROUGH_PERCENT = 50;

export function ownDots(fit?: ParticleFit | null): Explanation<"exact" | "rough" | "far"> | undefined {
  const error = fit?.error_percent;
  if (!error || !known(error)) return undefined;
  const tau = known(fit.forecast?.log10_tau, "log10-seconds");
  const text = `With a reaction rate κ = ${interval(fit.kappa_per_s)} per second, your dots miss your tissue's rates by ${interval(error)} percent on average.${tau ? ` They predict that the chaos lasts ${interval(tau, "log10-seconds")}. Small misses in the rates make large ones in that time, as the Termination view shows.` : ""}`;
  if (error.value < EXACT_PERCENT) return { answer: "exact", text };
  return { answer: error.value < ROUGH_PERCENT ? "rough" : "far", text };
}

const EARLY = {
  rare: "So this chaos seldom ends early: it first has to lose the tips that it began with.",
  common: "So more trials end early than pure chance would have it.",
  "as-decay": "Your data cannot tell those two apart.",
};

export function itStopsByItself(findings?: Findings): Explanation<"equal" | "varied" | "never"> | undefined {
  const early = earlyEndings(findings);
  if (!findings || !early) return undefined;
  const { survival, endings } = findings.terminations;
  const timeS = (share: number): number | undefined => survival.find(({ y }) => y.value <= share)?.x;
  const firstS = timeS(0.9);
  const lastS = timeS(0.1) ?? survival.at(-1)?.x;
  if (!firstS || !lastS) return undefined;
  return {
    answer: lastS >= 2 * firstS ? "varied" : "equal",
    text:
      `Your ${counted(endings, "trial")} that ended took ${interval(findings.termination_time_s)} s on average. The quickest tenth were over by ${short(firstS, 2)} s, and the slow ones only by ${short(lastS, 2)} s. The count wanders, and the chaos ends when it happens to reach zero. ` +
      `Of your trials, ${interval(mapped(early.outlasting, (share) => 100 * share))} percent outlasted ${short(early.atS, 2)} s. If every moment were as likely to be the last, ${Math.round(100 * early.ifExponential)} percent would. ${EARLY[early.kind]}`,
  };
}

export function sizeMatters([small, large]: ChiralForecast[] = []):
  | Explanation<"same" | "proportion" | "far-more">
  | undefined {
  if (!small || !large || ![small, large].every((it) => known(it.log10_tau, "log10-seconds"))) return undefined;
  const at = (forecast: ChiralForecast): string =>
    `${interval(forecast.log10_tau, "log10-seconds")} at ${short(forecast.area_cm2)} cm²`;
  const seen = `Chiral particles, fitted to your tips, give ${at(small)}, and ${at(large)}.`;
  const ratio = ratioOfLogs(large.log10_tau, small.log10_tau);
  if (ratio.value < 3) return { answer: ratio.value < 1.2 ? "same" : "proportion", text: seen };
  if (ratio.low < large.area_cm2 / small.area_cm2) return undefined;
  return {
    answer: "far-more",
    text: `${seen} A larger sheet holds more tips, and all must vanish before any new pair is born. Each extra pair multiplies the wait. That is one reason why fibrillation lasts longer in a larger heart.`,
  };
}

export function soDoesAttraction(sweep: AttractionPoint[]): Explanation<"grows" | "same" | "falls"> | undefined {
  const log10TauAt = (a: number) => sweep.find((point) => point.rates.model.a_cm2_per_s === a)?.log10_tau;
  const weak = log10TauAt(0.5);
  const strong = log10TauAt(5);
  if (!weak || !strong) return undefined;
  const text = `Your particles last ${interval(weak, "log10-seconds")} with an attraction a of 0.5 cm²/s, and ${interval(strong, "log10-seconds")} with 5. But a real change to the cells alters the births too, and that can outweigh it. The experiments in the Termination view let you test this on the tissue itself.`;
  if (isAbove(weak, strong)) return { answer: "falls", text };
  return { answer: isAbove(strong, weak) ? "grows" : "same", text };
}
