// The ways of predicting tau, and the figure of how well each does.
import { type FigureSpec, fromEstimates, type Series, series } from "../charts/spec";
import type { Predictor, Scoreboard } from "../core/types";
import { counted, short } from "../text/format";

interface Described extends Pick<Series, "mark" | "tone"> {
  name: string;
  fittedTo: (areaCm2: string) => string;
}

export const PREDICTORS: Record<Predictor, Described> = {
  lpm: {
    name: "The paper's particles",
    fittedTo: () => "The pairs that annihilate and their rates, at each size",
    mark: "triangles",
    tone: "second",
  },
  well_mixed: {
    name: "Well-mixed tips",
    fittedTo: (areaCm2) => `One number for annihilation and a law for births, at ${areaCm2} cm² alone`,
    mark: "squares",
    tone: "third",
  },
  chiral: {
    name: "Chiral particles",
    fittedTo: (areaCm2) => `How tips wander, part and react, at ${areaCm2} cm² alone. No ending is used`,
    mark: "discs",
    tone: "model",
  },
  chain: {
    name: "The measured rates",
    fittedTo: () => "The rates at every tip count, endings included, at each size",
    mark: "squares",
    tone: "ink",
  },
};

export function scoreboard({ sheets, scores }: Scoreboard): FigureSpec {
  const areas = sheets.map((sheet) => sheet.area_cm2);
  const ends = [Math.min(...areas) - 2, Math.max(...areas) + 2];
  const ofScore = ({ predictor, ratios }: Scoreboard["scores"][number], order: number): Series => {
    const { name, mark, tone } = PREDICTORS[predictor];
    const data = fromEstimates([...areas.entries()], ([index, x]) => ({ x, y: ratios[index] }));
    return { ...series(name, mark, tone, data), shiftPx: 9 * (order - (scores.length - 1) / 2) };
  };
  return {
    id: "scoreboard",
    title: "Predicted over measured τ, by size",
    help: "A perfect prediction lies on the line at 1. The band reaches a factor of 1.3 to either side.",
    x: { label: "Area, cm²", includes: ends },
    y: { label: "Predicted τ / measured τ", scale: "log", includes: [0.5, 2] },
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
