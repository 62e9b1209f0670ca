import type { JSX } from "preact";
import { DataBar } from "../panels/DataBar";
import { TableOne } from "../panels/PaperTables";
import { ReplayPanel } from "../panels/ReplayPanel";
import { StatisticsFigures } from "../panels/StatisticsFigures";
import { accentOf } from "../state/models";
import { shown, usePaper } from "../state/shown";

export function StatisticsView(): JSX.Element {
  const data = shown.value;
  const paper = usePaper(data.model);
  return (
    <div class="stack" style={accentOf(data.model)}>
      <h2 class="unseen">Statistics</h2>
      <DataBar />
      <StatisticsFigures data={data} paper={paper} />
      <div class="pair">
        <TableOne data={data} paper={paper} />
        {data.source !== "opened" && <ReplayPanel />}
      </div>
    </div>
  );
}
