// The figures of the tips' statistics, whoever's they are.
import type { JSX } from "preact";
import { Figures } from "../charts/Figure";
import { Fold } from "../controls/Fold";
import { countDistribution, rates, type Sources, wallRates } from "../figures/counts";
import { pairDrift } from "../figures/forward";
import { longMsr, msd, msdExponents, msr, radialVelocity } from "../figures/motion";
import { lifetimes, survival } from "../figures/times";
import { hasWalls } from "../state/shown";

interface Props {
  sources: Sources;
}

export function AttractionFigures({ sources }: Props): JSX.Element {
  return <Figures figures={[msr(sources), pairDrift(sources)]} />;
}

export function CountFigures({ sources }: Props): JSX.Element {
  return <Figures figures={[countDistribution(sources), lifetimes(sources)]} />;
}

export function MoreFigures({ sources }: Props): JSX.Element {
  return (
    <>
      <Fold title="Births, annihilations and endings">
        <Figures
          figures={[rates(sources), survival(sources), ...(hasWalls(sources.findings) ? [wallRates(sources)] : [])]}
        />
      </Fold>
      <Fold title="How pairs close in, and how single tips wander">
        <Figures figures={[radialVelocity, longMsr, msd, msdExponents].map((make) => make(sources))} />
      </Fold>
    </>
  );
}
