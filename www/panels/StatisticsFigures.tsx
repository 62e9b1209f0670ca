// The figures of the tips' statistics, whoever's they are.
import type { JSX } from "preact";
import { Figure } from "../charts/Figure";
import type { PaperFigures } from "../core/types";
import { countDistribution, rates, wallRates } from "../figures/counts";
import { longMsr, msd, msdExponents, msr, radialVelocity } from "../figures/motion";
import { lifetimes, survival } from "../figures/times";
import { hasWalls, type Shown } from "../state/shown";

export function StatisticsFigures({ data, paper }: { data: Shown; paper?: PaperFigures }): JSX.Element {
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
    longMsr,
  ];
  return (
    <div class="figures">
      {figures
        .map((make) => make({ ...data, paper }))
        .map((figure) => (
          <Figure key={figure.id} figure={figure} />
        ))}
    </div>
  );
}
