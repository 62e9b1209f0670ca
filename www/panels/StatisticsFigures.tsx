// The figures of the tips' statistics, whoever's they are.
import type { JSX } from "preact";
import { Figure } from "../charts/Figure";
import type { PaperFigures } from "../core/types";
import { countDistribution, rates, wallRates } from "../figures/counts";
import { pairDrift } from "../figures/forward";
import { longMsr, msd, msdExponents, msr, radialVelocity } from "../figures/motion";
import { lifetimes, survival } from "../figures/times";
import { useNullControl } from "../state/outlook";
import { hasWalls, type Shown } from "../state/shown";

export function StatisticsFigures({ data, paper }: { data: Shown; paper?: PaperFigures }): JSX.Element {
  const control = useNullControl(data).result;
  const figures = [
    countDistribution,
    rates,
    ...(hasWalls(data.findings) ? [wallRates] : []),
    lifetimes,
    survival,
    msd,
    msdExponents,
    radialVelocity,
    msr,
    pairDrift,
    longMsr,
  ];
  return (
    <div class="figures">
      {figures
        .map((make) => make({ ...data, paper, control }))
        .map((figure) => (
          <Figure key={figure.id} figure={figure} />
        ))}
    </div>
  );
}
