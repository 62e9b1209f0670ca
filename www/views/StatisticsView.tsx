import type { JSX } from "preact";
import { Figure } from "../charts/Figure";
import { countDistribution, rates, wallRates } from "../figures/counts";
import { longMsr, msd, msdExponents, msr, radialVelocity } from "../figures/motion";
import { lifetimes, survival } from "../figures/times";
import { DataBar } from "../panels/DataBar";
import { LogPanel } from "../panels/LogPanel";
import { TableOne } from "../panels/PaperTables";
import { ReplayPanel } from "../panels/ReplayPanel";
import { accentOf } from "../state/models";
import { openedFiles } from "../state/opened";
import { shown, usePaper } from "../state/shown";

export function StatisticsView(): JSX.Element {
  const data = shown.value;
  const sources = { ...data, paper: usePaper(data.model) };
  const hasWalls = data.findings?.settings.includes("edges=no-flux");
  const figures = [
    countDistribution,
    rates,
    ...(hasWalls ? [wallRates] : []),
    lifetimes,
    survival,
    msd,
    msdExponents,
    radialVelocity,
    msr,
    longMsr,
  ];
  return (
    <div class="stack" style={accentOf(data.model)}>
      <h2 class="unseen">Statistics</h2>
      <DataBar />
      {openedFiles.log.value && <LogPanel log={openedFiles.log.value} />}
      <div class="figures">
        {figures
          .map((make) => make(sources))
          .map((figure) => (
            <Figure key={figure.id} figure={figure} />
          ))}
      </div>
      <div class="pair">
        <TableOne data={data} paper={sources.paper} />
        {data.source !== "opened" && <ReplayPanel />}
      </div>
    </div>
  );
}
