import type { JSX } from "preact";
import { Answer } from "../controls/Answer";
import { Fold } from "../controls/Fold";
import { DataBar } from "../panels/DataBar";
import { TableOne } from "../panels/PaperTables";
import { ReplayPanel } from "../panels/ReplayPanel";
import { AttractionFigures, CountFigures, MoreFigures } from "../panels/StatisticsFigures";
import { accentOf } from "../state/models";
import { useNullControl } from "../state/outlook";
import { shown, usePaper } from "../state/shown";
import { attractionAnswer } from "../text/verdicts/motion";

export function StatisticsView(): JSX.Element {
  const data = shown.value;
  const paper = usePaper(data.model);
  const sources = { ...data, paper, control: useNullControl(data).result };
  return (
    <div class="stack" style={accentOf(data.model)}>
      <Answer question="Do spiral tips attract each other?" text={attractionAnswer(data.findings, sources.control)} />
      <AttractionFigures sources={sources} />
      <DataBar />
      <Fold title="How many tips there are, and how long pairs live">
        <CountFigures sources={sources} />
      </Fold>
      <MoreFigures sources={sources} />
      <Fold title="All the numbers">
        <TableOne data={data} paper={paper} />
      </Fold>
      {data.source !== "opened" && (
        <Fold title="An annihilation, up close">
          <ReplayPanel />
        </Fold>
      )}
    </div>
  );
}
