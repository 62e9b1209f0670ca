// The birth-death theory and the experiment's arms, for the data shown.
import type { AreaCurves, Arm, LawEstimate, PaperFigures, PowerLaw, Prediction, Role, Sweep } from "../core/types";
import { link } from "./address";
import { experiment, gatheringOf } from "./gatherings";
import { hasWalls, type Shown } from "./shown";
import { useAnswer, useTask } from "./use-task";
import { atOnce, slowly } from "./workers";

const ARM_PATHS = 80;
const MS_BETWEEN_COMPARISONS = 3000;

/** The laws that the theory runs on, and what it predicts from them. */
export interface Theory {
  /** None with walls, where they are two of four. */
  pairLaws?: { annihilation: PowerLaw; creation: PowerLaw };
  areaCm2: number;
  /** They are the paper's, because there are too few data for laws of our own. */
  isBorrowed: boolean;
  fromLaws?: Prediction;
  fromRates?: Prediction;
}

export const valueOfLaw = (law: LawEstimate): PowerLaw => ({
  exponent: law.exponent.value,
  magnitude: law.magnitude.value,
});

export function useTheory({ findings }: Shown, paper: PaperFigures | undefined): Theory | undefined {
  const areaCm2 = findings?.area_cm2 ?? link.value.particles.area_cm2;
  const borrowed = useAnswer(atOnce, "prediction", paper && [paper.annihilation, paper.creation, areaCm2]);
  const { from_laws, from_rates } = findings?.forecasts ?? {};
  // The paper's laws are those of a torus.
  if (hasWalls(findings)) {
    if (!from_rates) return undefined;
    return { areaCm2, isBorrowed: false, fromLaws: from_laws?.prediction, fromRates: from_rates.prediction };
  }
  if (from_laws && findings?.annihilation.law && findings.creation.law) {
    const annihilation = valueOfLaw(findings.annihilation.law);
    const creation = valueOfLaw(findings.creation.law);
    return {
      pairLaws: { annihilation, creation },
      areaCm2,
      isBorrowed: false,
      fromLaws: from_laws.prediction,
      fromRates: from_rates?.prediction,
    };
  }
  return (
    paper && {
      pairLaws: { annihilation: paper.annihilation, creation: paper.creation },
      areaCm2,
      isBorrowed: true,
      fromLaws: borrowed,
    }
  );
}

export function useAreaCurves(
  laws: { annihilation: PowerLaw; creation: PowerLaw } | undefined,
): AreaCurves | undefined {
  return useAnswer(atOnce, "areaCurves", laws && [laws.annihilation, laws.creation]);
}

/** The link's experiment, compared again and again as its arms gather data. Arms without data are left out. */
export function useSweep(): Sweep | undefined {
  const design = experiment.value;
  return useTask<Sweep>(design, async (publish, signal) => {
    const arms: (Arm | undefined)[] = [];
    const compared: (string | undefined)[] = [];
    while (design && !signal.aborted) {
      for (const [index, { run }] of design.arms.entries()) {
        const resultFile = gatheringOf(run)?.statement.value?.resultFile;
        if (!resultFile || resultFile === compared[index]) continue;
        const role: Role = index === 0 ? { kind: "first" } : { kind: "later", baseline: arms[0]?.baseline ?? null };
        arms[index] = await slowly((call) => call("compareArm", resultFile, design.key, role, ARM_PATHS), signal);
        compared[index] = resultFile;
        publish({ key: design.key, arms: arms.filter((arm) => arm !== undefined) });
      }
      await new Promise((resolve) => setTimeout(resolve, MS_BETWEEN_COMPARISONS));
    }
  });
}
