// The figure of the forward test.
import { type FigureSpec, fromEstimates, series } from "../charts/spec";
import type { DriftRow, Estimate } from "../core/types";
import { hasWalls } from "../state/shown";
import { stating } from "../text/estimates";
import { short } from "../text/format";
import { forwardTitle } from "../text/verdicts/motion";
import { FIRST_DATA, type Sources, tissueSample } from "./counts";

export const CONTROL = "Control: dots that only wander";
const BAND = "Below the grey band pairs are pulled together, and above it pushed apart.";

export function pairDrift(sources: Sources): FigureSpec {
  const { findings, control } = sources;
  const of = (rows: DriftRow[] | undefined, pick: (row: DriftRow) => Estimate | null) =>
    fromEstimates(rows, (row) => ({ x: row.range_cm, y: pick(row) }));
  const d = findings?.tip_diffusion.d_cm2_per_s;
  const wandering = d ? [0, 2.5].map((x) => ({ x, y: 8 * d.value, low: 8 * d.low, high: 8 * d.high })) : [];
  return {
    id: "pair-drift",
    title: forwardTitle(findings),
    help: `Every pair at a range is followed for ${short(findings?.pair_drift_span_ms ?? 100)} ms, or until a tip ends, so none is chosen by its fate. ${d ? BAND : ""} ${stating("Single tips wander with a diffusion D of # cm²/s.", d)}${hasWalls(findings) ? " Walls hold tips back, which lowers all of these." : ""}`,
    x: { label: "Range at the start, cm", includes: [0, 2.5] },
    y: { label: "Growth of squared range, cm²/s", includes: [0] },
    series: [
      series("Wandering alone", "band", "ink", wandering),
      series(
        CONTROL,
        "dashes",
        "third",
        of(control?.pair_drift, (row) => row.opposite_cm2_per_s).filter(
          ({ x }) => x > (control?.model.r_cm ?? 0) + 0.125,
        ),
      ),
      series(
        "Tips that turn opposite ways",
        "discs",
        "model",
        of(findings?.pair_drift, (row) => row.opposite_cm2_per_s),
      ),
      series(
        "Tips that turn the same way",
        "triangles",
        "second",
        of(findings?.pair_drift, (row) => row.like_cm2_per_s),
      ),
    ],
    sample: tissueSample(sources),
    waitingFor: findings ? findings.pair_drift_waiting_for : FIRST_DATA,
  };
}
