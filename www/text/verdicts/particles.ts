// What the data say about the paper's particles.
import type { AttractionPoint, Ensemble, Estimate, Findings, RateCurve } from "../../core/types";
import { interval, isAbove } from "../estimates";

const FEWEST_EVENTS = 100;
/** Rates that differ by less count as alike. */
const ALIKE_FACTOR = 1.25;

/** The annihilations that particles would have had at the tissue's densities, over those that it had, taken as Poisson. */
export function rateRatio(findings?: Findings, particles?: RateCurve): Estimate | undefined {
  const law = particles?.law;
  if (!findings || !law) return undefined;
  const { rates, area_cm2: areaCm2 } = findings;
  const seen = rates.reduce((sum, row) => sum + row.annihilations, 0);
  const ratePerS = (tips: number): number => areaCm2 * law.magnitude.value * (tips / areaCm2) ** law.exponent.value;
  const expected = rates.reduce((sum, row) => sum + (row.tips > 1 ? row.time_s * ratePerS(row.tips) : 0), 0);
  if (seen < FEWEST_EVENTS) return undefined;
  const value = expected / seen;
  const margin = Math.exp(1.96 / Math.sqrt(seen));
  return { value, low: value / margin, high: value * margin, samples: seen };
}

const isAlike = ({ low, high }: Estimate): boolean => low > 1 / ALIKE_FACTOR && high < ALIKE_FACTOR;
const isUnlike = ({ low, high }: Estimate): boolean => high < 1 / ALIKE_FACTOR || low > ALIKE_FACTOR;

export function particleRatesTitle(ratio?: Estimate): string {
  if (!ratio) return "The annihilation rates of particles and of tips";
  if (isUnlike(ratio)) return `These particles annihilate ${ratio.value > 1 ? "more" : "less"} often than the tips`;
  return `Particles annihilate ${isAlike(ratio) ? "about" : "roughly"} as often as the tips`;
}

export function particlesAnswer(ratio?: Estimate): string {
  if (!ratio) return "Not yet known: the comparison needs more annihilations of real tips.";
  const seen = `With the sliders as they are, the dots annihilate ${interval(ratio)} times as often as the tips do.`;
  if (isUnlike(ratio)) return `Not with these values. ${seen}`;
  return `For how often pairs annihilate, ${isAlike(ratio) ? "yes, to within a quarter" : "roughly"}. ${seen}`;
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
