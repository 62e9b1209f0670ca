import type { JSX } from "preact";
import { Figure } from "../charts/Figure";
import { ReentryTile, Tile } from "../controls/Tile";
import { rates, wallRates } from "../figures/counts";
import { byAttraction } from "../figures/particles";
import { PREDICTORS, scoreboard } from "../figures/scoreboard";
import { byArea, laws, predictedCounts, predictedSurvival, tauByStart } from "../figures/termination";
import { ChiralPanel } from "../panels/ChiralPanel";
import { DataBar } from "../panels/DataBar";
import { ExperimentPanel } from "../panels/ExperimentPanel";
import { TableTwo } from "../panels/PaperTables";
import { ScoreboardPanel } from "../panels/ScoreboardPanel";
import { accentOf } from "../state/models";
import { useOutlook } from "../state/outlook";
import { creationLaw, useAttractionSweep, useRatesAtPaperAreas } from "../state/particles";
import { hasWalls, shown, storedStudy, usePaper } from "../state/shown";
import { useAreaCurves, useSweep, useTheory } from "../state/theory";
import { humanTime } from "../text/format";

export function TerminationView(): JSX.Element {
  const data = shown.value;
  const { findings, study } = data;
  const isWalled = hasWalls(findings);
  const paperOfModel = usePaper(data.model);
  // The paper has only tori.
  const paper = isWalled ? undefined : paperOfModel;
  const creation = creationLaw.value;
  const sweep = useSweep();
  const sources = { ...data, paper };
  const theory = useTheory(data, paper);
  const areaCurves = {
    ours: useAreaCurves(theory?.pairLaws) ?? findings?.forecasts.by_area ?? undefined,
    paper: useAreaCurves(paper),
  };
  const outlook = useOutlook(data);
  const board = isWalled ? undefined : storedStudy(data.model)?.scoreboard;
  const attraction = useAttractionSweep(data, isWalled ? undefined : creation);
  const { at25Cm2, at100Cm2 } = useRatesAtPaperAreas(study || !paper ? undefined : creation);
  const areaArms =
    study?.areas.arms ?? (data.source === "live" && sweep && ["size", "height"].includes(sweep.key) ? sweep.arms : []);
  const figures = [
    ...(board ? [scoreboard(board)] : []),
    ...(isWalled ? [rates(sources), wallRates(sources)] : [laws(sources, theory)]),
    predictedCounts(sources, theory),
    predictedSurvival(sources, theory),
    byArea("tips", sources, theory, areaCurves, areaArms),
    byArea("tau", sources, theory, areaCurves, areaArms),
    tauByStart(sources, theory),
    ...(isWalled ? [] : [byAttraction("tips", sources, attraction), byAttraction("tau", sources, attraction)]),
  ];
  return (
    <div class="stack" style={accentOf(data.model)}>
      <h2 class="unseen">Termination</h2>
      <DataBar />
      <dl class={findings?.terminations.reentries ? "tiles four" : "tiles"}>
        <Tile
          name={findings?.terminations.reentries ? "Measured τ (re-entry is no end)" : "Measured τ"}
          unit="s"
          help="The mean time to an ending. Trials that were cut, or went into re-entry, count as far as they got."
          estimate={findings?.termination_time_s}
          waitingFor={findings?.terminations.waiting_for}
        />
        <ReentryTile findings={findings} />
        <Tile
          name={outlook?.best ? `Predicted τ: ${PREDICTORS[outlook.best.predictor].name.toLowerCase()}` : "Predicted τ"}
          help="The best prediction that these data allow."
          estimate={outlook?.best?.log10_tau}
          format={humanTime}
        />
        <Tile
          name="τ from the power laws"
          help="The chain on the fitted laws."
          estimate={findings?.forecasts.from_laws?.log10_tau}
          format={humanTime}
        />
      </dl>
      {theory?.isBorrowed !== false && (
        <p class="quiet">
          {findings?.forecasts.obstacle} {theory && "The predictions below use the paper's laws."}
        </p>
      )}
      <div class="figures">
        {figures.map((figure) => (
          <Figure key={figure.id} figure={figure} />
        ))}
      </div>
      <ChiralPanel outlook={outlook} />
      {board && <ScoreboardPanel board={board} />}
      <ExperimentPanel data={data} sweep={sweep} />
      {!isWalled && (
        <TableTwo data={data} paper={paper} particles={study?.particles ?? [at25Cm2?.point, at100Cm2?.point]} />
      )}
    </div>
  );
}
