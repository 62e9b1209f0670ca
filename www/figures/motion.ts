// Figures of how tips move.
import { datum, type FigureSpec, fromCurve, fromPoints, paperLine, type Series, series } from "../charts/spec";
import { interval, known, stating } from "../text/estimates";
import { counted, short } from "../text/format";
import { closingTitle, controlTitle, shrinkingTitle, wanderingTitle } from "../text/verdicts/motion";
import { FIRST_DATA, pairSample, type Sources } from "./counts";
import { CONTROL } from "./forward";

const TIME_LEFT = { label: "Time before annihilation, ms", includes: [0] };
const SQUARED_RANGE = { label: "Mean squared range, cm²", includes: [0] };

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
    title: wanderingTitle(findings),
    help: `How far a tip has moved after some time, squared and averaged. In a random walk this grows as the time to the power 1.${fit ? ` From ${short(fit.from_ms)} to ${short(fit.to_ms)} ms the power is ${interval(fit.exponent, "signed")}.` : ""}`,
    x: { label: "Time, ms", scale: "log" },
    y: { label: "Squared distance, cm²", scale: "log" },
    series: [
      series("Measured", "band", "model", fromPoints(curve)),
      series("The paper's power", "line", "paper", guide),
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
    title: "That power, for each window of times",
    help: "The power of time that the squared distance grows with. Grey cells fit a random walk: their interval holds 1.",
    x: { label: "Window's start, ms", scale: "log" },
    y: { label: "Window's end, ms", scale: "log" },
    series: [series("Exponent", "cells", "model", cells)],
    sample: displacements(sources),
    waitingFor: cells.length > 0 ? undefined : (findings?.msd.waiting_for ?? FIRST_DATA),
  };
}

export function radialVelocity(sources: Sources): FigureSpec {
  const { findings, paper } = sources;
  return {
    id: "radial-velocity",
    title: closingTitle(findings),
    help: "How fast a pair's range R changes in its last 100 ms. Lower down the tips approach faster, and further right they are nearer: 4 is 0.25 cm.",
    x: { label: "Nearness: 1 over the range, 1/cm", includes: [0] },
    y: { label: "Change of range, cm/s", includes: [0] },
    series: [
      series("Measured", "band", "model", fromPoints(findings?.radial_velocity.curve)),
      series(CONTROL, "band", "third", fromPoints(sources.control?.radial_velocity)),
      paperLine("The paper's steady pull", paper?.radial_velocity),
    ],
    sample: pairSample(sources),
    waitingFor: findings ? findings.radial_velocity.waiting_for : FIRST_DATA,
  };
}

/** The control has no ripple, so beside it the tips get the straight line by which the two are compared. */
function straightLine({ findings, control, model }: Sources): Series {
  if (!control) return series("That fit's pull, if steady", "dashes", "second", fromCurve(findings?.opm.linear_curve));
  const slope = known(findings?.msr.linear_a_plus_2d)?.value;
  const curve = findings?.msr.curve.filter((point) => point.x <= model.windows.opm_ms) ?? [];
  const lowestCm2 = Math.min(...curve.map(({ y }) => y.value));
  const line = slope ? curve.map(({ x }) => ({ x, y: lowestCm2 + (4 * slope * x) / 1000 })) : [];
  return series("Straight line through the tips", "dashes", "second", line);
}

export function msr(sources: Sources): FigureSpec {
  const { findings, paper } = sources;
  const windowMs = sources.model.windows.opm_ms;
  const ofRipple = sources.control
    ? "The dots have no ripple, so the two are compared by straight lines. The fit with a ripple, which is the paper's method, dwells on the last moments, and gives another number: a + 2D = # cm²/s."
    : "The paper fits a ripple in place of a straight line, which gives an apparent attraction plus wandering of a + 2D = # cm²/s.";
  return {
    id: "msr",
    title: sources.control ? controlTitle(findings, sources.control) : shrinkingTitle(findings),
    help: `Only pairs that annihilated are here, counted back from when they met. ${stating(ofRipple, findings?.a_plus_2d)}`,
    x: TIME_LEFT,
    y: SQUARED_RANGE,
    series: [
      series("Tips", "band", "model", fromPoints(findings?.msr.curve.filter((point) => point.x <= windowMs))),
      series("Fit with a ripple", "line", "ink", fromCurve(findings?.opm.oscillatory_curve)),
      straightLine(sources),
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
    title: "The range of pairs long before they annihilate",
    help: `The paper's diffusion D is an eighth of the late slope. It is not that of single tips, and needs tens of thousands of pairs to settle. ${stating(`From ${short(fromMs)} to ${short(toMs)} ms it is # cm²/s.`, diffusion_cm2_per_s, "signed")}`,
    x: TIME_LEFT,
    y: SQUARED_RANGE,
    series: [
      series("Measured", "band", "model", fromPoints(curve)),
      series(
        "The paper's slope",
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
