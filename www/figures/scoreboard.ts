// The ways of predicting tau, and the figure of how well each does.

import { type FigureSpec, fromEstimates, type Series, series } from "../charts/spec";
import type { Predictor, Scoreboard } from "../core/types";
import { counted, short } from "../text/format";
import { PREDICTOR_NAMES, scoreboardTitle } from "../text/verdicts/times";

interface Described extends Pick<Series, "mark" | "tone"> {
  fittedTo: (areaCm2: string) => string;
}

export const PREDICTORS: Record<Predictor, Described> = {
  lpm: {
    fittedTo: () => "The pairs that annihilate and their rates, at each size",
    mark: "triangles",
    tone: "second",
  },
  well_mixed: {
    fittedTo: (areaCm2) => `One number for annihilation and a law for births, at ${areaCm2} cm² alone`,
    mark: "squares",
    tone: "third",
  },
  chiral: {
    fittedTo: (areaCm2) => `How tips wander, part and react, at ${areaCm2} cm² alone. No ending is used`,
    mark: "discs",
    tone: "model",
  },
  chain: {
    fittedTo: () => "The rates at every tip count, endings included, at each size",
    mark: "squares",
    tone: "ink",
  },
};

export function scoreboard(board: Scoreboard): FigureSpec {
  const { sheets, scores } = board;
  const areas = sheets.map((sheet) => sheet.area_cm2);
  const ends = [Math.min(...areas) - 2, Math.max(...areas) + 2];
  const ofScore = ({ predictor, ratios }: Scoreboard["scores"][number], order: number): Series => {
    const { mark, tone } = PREDICTORS[predictor];
    const data = fromEstimates([...areas.entries()], ([index, x]) => ({ x, y: ratios[index] }));
    return { ...series(PREDICTOR_NAMES[predictor], mark, tone, data), shiftPx: 9 * (order - (scores.length - 1) / 2) };
  };
  return {
    id: "scoreboard",
    title: scoreboardTitle(board),
    help: "The time to the end τ, as predicted over as measured. A perfect prediction lies on the line at 1. The band reaches a factor of 1.3 to either side.",
    x: { label: "Area, cm²", includes: ends },
    y: { label: "Predicted over measured time", scale: "log", includes: [0.5, 2] },
    series: [
      series(
        "Within a factor of 1.3",
        "band",
        "paper",
        ends.map((x) => ({ x, y: 1, low: 1 / 1.3, high: 1.3 })),
      ),
      ...scores.map(ofScore),
    ],
    sample: `Stored run: ${counted(
      sheets.reduce((sum, sheet) => sum + sheet.endings, 0),
      "ending",
    )} on ${areas.map((areaCm2) => short(areaCm2)).join(", ")} cm²`,
  };
}
