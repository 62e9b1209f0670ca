// Random paths of the two pair models, to set beside their closed forms.
import type { Ensemble, Findings, Oscillation, PaperFigures } from "../core/types";
import { link } from "./address";
import { inPool } from "./pool";
import type { Shown } from "./shown";
import { useAnswer } from "./use-task";

const PATHS = 10_000;

interface PairModels {
  oscillation: Oscillation;
  aPlus2d: number;
  d: number;
}

const ofPaper = ({ oscillation, a_plus_2d, tables }: PaperFigures): PairModels => ({
  oscillation,
  aPlus2d: a_plus_2d.value,
  d: tables.d.value,
});

/** Rounded, so that the paths are not run again at every small change of the fit. `d` is too slow to wait for. */
function ofTissue({ opm: { oscillation }, a_plus_2d }: Findings, d: number): PairModels | undefined {
  if (!oscillation || !a_plus_2d) return undefined;
  const rounded = (value: number): number => Number(value.toPrecision(2));
  return {
    oscillation: {
      steady_cm2_per_s: rounded(oscillation.steady_cm2_per_s),
      a1_cm2_per_s: rounded(oscillation.a1_cm2_per_s),
      theta_rad: rounded(oscillation.theta_rad),
      period_ms: rounded(oscillation.period_ms),
    },
    aPlus2d: rounded(a_plus_2d.value),
    d,
  };
}

/** With the paper's values, or for a model that it does not have, with the fit to the tissue and the link's D. */
export function useEnsembles(
  { findings, model }: Shown,
  paper?: PaperFigures,
): { oscillatory?: Ensemble; linear?: Ensemble } {
  const values = paper ? ofPaper(paper) : findings && ofTissue(findings, link.value.particles.d_cm2_per_s);
  const { opm_ms } = model.windows;
  const steady = values && { ...values.oscillation, steady_cm2_per_s: values.aPlus2d, a1_cm2_per_s: 0 };
  return {
    oscillatory: useAnswer(inPool, "ensemble", values && [values.oscillation, values.d, opm_ms, PATHS]),
    linear: useAnswer(inPool, "ensemble", steady && [steady, values.d, opm_ms, PATHS]),
  };
}
