// How well each way of predicting tau did in the stored run, and what it costs.
import type { JSX } from "preact";
import { Table } from "../controls/Table";
import type { Scoreboard } from "../core/types";
import { PREDICTORS } from "../figures/scoreboard";
import { interval } from "../text/estimates";
import { short } from "../text/format";
import { PREDICTOR_NAMES } from "../text/verdicts/times";

const seconds = (tissueS: number | null): string => (tissueS ? `about ${short(tissueS, 1)} s` : "not known");

export function ScoreboardPanel({ board }: { board: Scoreboard }): JSX.Element {
  const { sheets, scores } = board;
  const fittedCm2 = short(board.fitted_area_cm2);
  const measured = sheets.map((sheet) => `${interval(sheet.tau_s)} s`);
  return (
    <section class="card" data-testid="scoreboard">
      <h2>The scoreboard of the stored run</h2>
      <Table
        id="scoreboard"
        caption="Predicted over measured τ"
        header={["Predictor", ...sheets.map((sheet) => `${short(sheet.area_cm2, 4)} cm²`), "Tissue needed"]}
        rows={[
          ["Measured τ", ...measured, seconds(board.direct_tissue_s_needed)],
          ...scores.map(({ predictor, ratios, tissue_s_needed }) => [
            PREDICTOR_NAMES[predictor],
            ...ratios.map((ratio) => interval(ratio)),
            seconds(tissue_s_needed),
          ]),
        ]}
      />
      <p class="quiet">
        These are runs of their own, with the default time step. Each prediction is divided by the measured τ, with a
        95% interval. The last column is the tissue time that narrows the interval at {fittedCm2} cm² to 25%. It does
        not remove a model's own error. Each was fitted to:
      </p>
      <ul class="quiet">
        {scores.map(({ predictor }) => (
          <li key={predictor}>
            <b>{PREDICTOR_NAMES[predictor]}.</b> {PREDICTORS[predictor].fittedTo(fittedCm2)}.
          </li>
        ))}
      </ul>
    </section>
  );
}
