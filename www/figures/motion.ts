// Figures of how tips move.
import { datum, type FigureSpec, fromCurve, fromPoints, paperLine, series } from "../charts/spec";
import { counted, interval, short, stating } from "../text/format";
import { FIRST_DATA, pairSample, type Sources } from "./counts";
import { CONTROL } from "./forward";

const TIME_LEFT = { label: "Time before annihilation, ms", includes: [0] };
const SQUARED_RANGE = { label: "Mean R², cm²", includes: [0] };

const displacements = ({ label, findings }: Sources): string =>
  `${label}: ${counted(findings?.msd.curve[0]?.y.samples ?? 0, "displacement")}`;

export function msd(sources: Sources): FigureSpec {
  const { findings, paper } = sources;
  const { curve = [], fit } = findings?.msd ?? {};
  const anchor = curve.find((point) => point.x === fit?.from_ms);
  const guide =
    anchor && paper
      ? curve.map(({ x }) => ({ x, y: anchor.y.value * (x / anchor.x) ** paper.tables.msd_exponent.value }))
      : [];
  return {
    id: "msd",
    title: "Over long times, tips walk at random",
    help: `Mean squared displacement. A random walk has exponent 1.${fit ? ` From ${short(fit.from_ms)} to ${short(fit.to_ms)} ms it is ${interval(fit.exponent)}.` : ""}`,
    x: { label: "Lag, ms", scale: "log" },
    y: { label: "MSD, cm²", scale: "log" },
    series: [
      series("Measured", "band", "model", fromPoints(curve)),
      series("The paper's exponent", "line", "paper", guide),
    ],
    sample: displacements(sources),
    waitingFor: findings ? findings.msd.waiting_for : FIRST_DATA,
  };
}

export function msdExponents(sources: Sources): FigureSpec {
  const { findings } = sources;
  const cells = (findings?.msd.exponent_map ?? []).map(({ from_ms, to_ms, exponent }) => ({
    ...datum(from_ms, exponent),
    x2: to_ms,
  }));
  return {
    id: "msd-exponents",
    title: "Only windows of long lags have exponent 1",
    help: "The MSD's exponent for each window of lags. Grey cells have 1 inside their interval.",
    x: { label: "Window's first lag, ms", scale: "log" },
    y: { label: "Window's last lag, ms", scale: "log" },
    series: [series("Exponent", "cells", "model", cells)],
    sample: displacements(sources),
    waitingFor: cells.length > 0 ? undefined : (findings?.msd.waiting_for ?? FIRST_DATA),
  };
}

export function radialVelocity(sources: Sources): FigureSpec {
  const { findings, paper } = sources;
  return {
    id: "radial-velocity",
    title: "Near tips close in faster",
    help: "The change of a pair's range R in its last 100 ms. Below 0 the tips approach, and further right they are closer.",
    x: { label: "1/R, 1/cm", includes: [0] },
    y: { label: "dR/dt, cm/s", includes: [0] },
    series: [
      series("Measured", "band", "model", fromPoints(findings?.radial_velocity.curve)),
      series(CONTROL, "band", "third", fromPoints(sources.control?.radial_velocity)),
      paperLine("−2a/R with the paper's a", paper?.radial_velocity),
    ],
    sample: pairSample(sources),
    waitingFor: findings ? findings.radial_velocity.waiting_for : FIRST_DATA,
  };
}

export function msr(sources: Sources): FigureSpec {
  const { findings, paper } = sources;
  const windowMs = sources.model.windows.opm_ms;
  return {
    id: "msr",
    title: "The range shrinks in step with the rotation",
    help: `The mean squared range of pairs, counted back from their last frame. ${stating("The fit gives a + 2D = # cm²/s.", findings?.a_plus_2d)}`,
    x: TIME_LEFT,
    y: SQUARED_RANGE,
    series: [
      series("Measured", "band", "model", fromPoints(findings?.msr.curve.filter((point) => point.x <= windowMs))),
      series("Oscillatory model", "line", "ink", fromCurve(findings?.opm.oscillatory_curve)),
      series("Linear model", "dashes", "second", fromCurve(findings?.opm.linear_curve)),
      series(CONTROL, "band", "third", fromPoints(sources.control?.msr)),
      paperLine("The paper's fit", paper?.msr),
    ],
    sample: pairSample(sources),
    waitingFor: findings ? findings.opm.waiting_for : FIRST_DATA,
  };
}

export function longMsr(sources: Sources): FigureSpec {
  const {
    curve,
    diffusion_cm2_per_s,
    diffusion_window_ms: [fromMs, toMs] = [0, 0],
    diffusion_waiting_for,
  } = sources.findings?.msr ?? {};
  const last = curve?.at(-1);
  const rise = (8 * (sources.paper?.tables.d.value ?? 0) * (toMs - fromMs)) / 1000;
  return {
    id: "msr-long",
    title: "Far from annihilation, the range only drifts",
    help: `D is an eighth of the late slope, and needs tens of thousands of pairs to settle. ${stating(`From ${short(fromMs)} to ${short(toMs)} ms it is # cm²/s.`, diffusion_cm2_per_s)}`,
    x: TIME_LEFT,
    y: SQUARED_RANGE,
    series: [
      series("Measured", "band", "model", fromPoints(curve)),
      series(
        "The slope of the paper's D",
        "line",
        "paper",
        last && diffusion_cm2_per_s
          ? [
              { x: fromMs, y: last.y.value - rise },
              { x: toMs, y: last.y.value },
            ]
          : [],
      ),
    ],
    sample: pairSample(sources),
    waitingFor: sources.findings ? diffusion_waiting_for : FIRST_DATA,
  };
}
