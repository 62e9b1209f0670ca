// What the data say about the paper's particles.
import type { AttractionPoint, Ensemble, Estimate, Findings, RateCurve } from "../../core/types";
import { isAbove } from "../estimates";
import { short } from "../format";

const FEWEST_EVENTS = 100;
/** Rates that differ by less count as alike. */
const ALIKE_FACTOR = 1.25;

/** The annihilations that particles would have had at the tissue's densities, over those that it had. */
export function rateRatio(findings?: Findings, particles?: RateCurve): number | undefined {
  const law = particles?.law;
  if (!findings || !law) return undefined;
  const { rates, area_cm2: areaCm2 } = findings;
  const seen = rates.reduce((sum, row) => sum + row.annihilations, 0);
  const ratePerS = (tips: number): number => areaCm2 * law.magnitude.value * (tips / areaCm2) ** law.exponent.value;
  const expected = rates.reduce((sum, row) => sum + (row.tips > 1 ? row.time_s * ratePerS(row.tips) : 0), 0);
  return seen >= FEWEST_EVENTS ? expected / seen : undefined;
}

const isAlike = (ratio: number): boolean => ratio > 1 / ALIKE_FACTOR && ratio < ALIKE_FACTOR;

export function particleRatesTitle(ratio?: number): string {
  if (ratio === undefined) return "The annihilation rates of particles and of tips";
  return isAlike(ratio)
    ? "Particles annihilate about as often as the tips"
    : `These particles annihilate ${ratio > 1 ? "more" : "less"} often than the tips`;
}

export function particlesAnswer(ratio?: number): string {
  if (ratio === undefined) return "Not yet known: the comparison needs more annihilations of real tips.";
  const verdict = isAlike(ratio) ? "For how often pairs annihilate, yes." : "Not with these values.";
  return `${verdict} With the sliders as they are, the dots annihilate ${isAlike(ratio) ? ratio.toFixed(2) : short(ratio, 2)} times as often as the tips do.`;
}

/** From the weakest attraction to the strongest. */
export function trend(
  points: AttractionPoint[],
  pick: (point: AttractionPoint) => Estimate | null | undefined,
): "rises" | "falls" | undefined {
  const estimates = points.flatMap((point) => pick(point) ?? []);
  const weak = estimates[0];
  const strong = estimates.at(-1);
  if (!weak || !strong) return undefined;
  if (isAbove(strong, weak)) return "rises";
  return isAbove(weak, strong) ? "falls" : undefined;
}

export function pathsTitle(ensembles: (Ensemble | undefined)[]): string {
  const misses = ensembles.flatMap((ensemble) => {
    const [endMs, closedCm2] = ensemble?.closed_form.at(-1) ?? [];
    const paths = ensemble?.msr.at(-1);
    return paths && closedCm2 && paths.x === endMs ? [Math.abs(paths.y.value / closedCm2 - 1)] : [];
  });
  const areHeld = ensembles.some((ensemble) => ensemble && ensemble.paths_at_zero > 0);
  return misses.length === ensembles.length && Math.max(...misses) < 0.05 && !areHeld
    ? "Random paths give the models' closed forms"
    : "Random paths beside the models' closed forms";
}
