import type { JSX } from "preact";
import { Figures } from "../charts/Figure";
import { Answer } from "../controls/Answer";
import { Fold } from "../controls/Fold";
import { ReentryTile, Tile } from "../controls/Tile";
import type { Findings, Outlook, PaperFigures } from "../core/types";
import { rates, type Sources, wallRates } from "../figures/counts";
import { byAttraction } from "../figures/particles";
import { scoreboard } from "../figures/scoreboard";
import { byArea, laws, predictedCounts, predictedSurvival, tauByStart } from "../figures/termination";
import { ChiralPanel } from "../panels/ChiralPanel";
import { DataBar } from "../panels/DataBar";
import { ExperimentPanel } from "../panels/ExperimentPanel";
import { TableTwo } from "../panels/PaperTables";
import { ScoreboardPanel } from "../panels/ScoreboardPanel";
import { setting } from "../state/address";
import { accentOf } from "../state/models";
import { useOutlook } from "../state/outlook";
import { creationLaw, useAttractionSweep, useRatesAtPaperAreas } from "../state/particles";
import { hasWalls, type Shown, shown, storedStudy, usePaper } from "../state/shown";
import { useAreaCurves, useSweep, useTheory } from "../state/theory";
import { lowerFirst } from "../state/words";
import { endingAnswer, PREDICTOR_NAMES } from "../text/verdicts/times";

function Taus({ findings, outlook }: { findings?: Findings; outlook?: Outlook }): JSX.Element {
  const best = outlook?.best;
  return (
    <dl class="tiles four">
      <Tile
        name={findings?.terminations.reentries ? "Measured τ (re-entry is no end)" : "Measured τ"}
        unit="s"
        help="The mean time to an ending. Trials that were cut, or went into re-entry, count as far as they got."
        estimate={findings?.termination_time_s}
        waitingFor={findings?.terminations.waiting_for}
      />
      <ReentryTile findings={findings} />
      <Tile
        name={best ? `Predicted τ, by ${lowerFirst(PREDICTOR_NAMES[best.predictor])}` : "Predicted τ"}
        help="The best prediction that these data allow: chiral particles, until enough trials have ended for the measured rates to do better."
        estimate={best?.log10_tau}
        quantity="log10-seconds"
      />
      <Tile
        name="τ from the power laws"
        help="As the paper predicts it, from smooth laws that are fitted to the rates."
        estimate={findings?.forecasts.from_laws?.log10_tau}
        quantity="log10-seconds"
      />
    </dl>
  );
}

function ByAttraction({ data, sources }: { data: Shown; sources: Sources }): JSX.Element {
  const points = useAttractionSweep(data, creationLaw.value);
  return <Figures figures={[byAttraction("tips", sources, points), byAttraction("tau", sources, points)]} />;
}

function Numbers({ data, paper }: { data: Shown; paper?: PaperFigures }): JSX.Element {
  const { at25Cm2, at100Cm2 } = useRatesAtPaperAreas(data.study || !paper ? undefined : creationLaw.value);
  return <TableTwo data={data} paper={paper} particles={data.study?.particles ?? [at25Cm2?.point, at100Cm2?.point]} />;
}

export function TerminationView(): JSX.Element {
  const data = shown.value;
  const { findings, study } = data;
  const isWalled = hasWalls(findings);
  const paperOfModel = usePaper(data.model);
  // The paper has only tori.
  const paper = isWalled ? undefined : paperOfModel;
  const sweep = useSweep();
  const sources = { ...data, paper };
  const theory = useTheory(data, paper);
  const areaCurves = {
    ours: useAreaCurves(theory?.pairLaws) ?? findings?.forecasts.by_area ?? undefined,
    paper: useAreaCurves(paper),
  };
  const outlook = useOutlook(data);
  const board = isWalled ? undefined : storedStudy(data.model)?.scoreboard;
  const areaArms =
    study?.areas.arms ?? (data.source === "live" && sweep && ["size", "height"].includes(sweep.key) ? sweep.arms : []);
  return (
    <div class="stack" style={accentOf(data.model)}>
      <Answer
        question="When does the chaos end?"
        text={endingAnswer(findings, outlook?.best, data.source === "opened")}
      />
      <Figures
        figures={[
          predictedSurvival(sources, theory, outlook?.best),
          byArea("tau", sources, theory, areaCurves, areaArms),
        ]}
      />
      {theory?.isBorrowed !== false && (
        <p class="quiet">
          {findings?.forecasts.obstacle} {theory && "Meanwhile the curves use the paper's laws."}
        </p>
      )}
      <Taus findings={findings} outlook={outlook} />
      <DataBar />
      <Fold
        title="Experiment: change the tissue, and see whether the chaos lasts longer"
        startsOpen={setting("sweep") !== "none"}
      >
        <ExperimentPanel data={data} sweep={sweep} />
      </Fold>
      <Fold title={board ? "Which prediction is best?" : "The chiral particles"}>
        {board && <Figures figures={[scoreboard(board)]} />}
        {board && <ScoreboardPanel board={board} />}
        <ChiralPanel outlook={outlook} findings={findings} />
      </Fold>
      <Fold title="How the rates lead to a prediction">
        <Figures
          figures={[
            ...(isWalled ? [rates(sources), wallRates(sources)] : [laws(sources, theory)]),
            predictedCounts(sources, theory),
            byArea("tips", sources, theory, areaCurves, areaArms),
            tauByStart(sources, theory),
          ]}
        />
      </Fold>
      {!isWalled && (
        <>
          <Fold title="What a stronger attraction would do">
            <ByAttraction data={data} sources={sources} />
          </Fold>
          <Fold title="All the numbers">
            <Numbers data={data} paper={paper} />
          </Fold>
        </>
      )}
    </div>
  );
}
