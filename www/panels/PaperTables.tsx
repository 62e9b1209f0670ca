// The paper's two tables, with our values beside them.
import type { JSX } from "preact";
import { Table } from "../controls/Table";
import type { AttractionPoint, Estimate, Findings, PaperFigures, ParticleFit, Printed } from "../core/types";
import { tissueFit } from "../state/particles";
import { hasStoredStudy, liveFindings, type Shown, storedStudy } from "../state/shown";
import { useAnswer } from "../state/use-task";
import { intervalOrWait, lacking } from "../state/waiting";
import { atOnce } from "../state/workers";
import { interval, type Quantity } from "../text/estimates";
import { humanTime, printed, short } from "../text/format";

interface Props {
  data: Shown;
  paper?: PaperFigures;
}

type Pick = (findings: Findings, fit?: ParticleFit | null) => Estimate | null | undefined;
/** A quantity that the paper prints, and how to find ours. */
type Entry = { name: string; inPaper?: Printed; pick: Pick; quantity?: Quantity };
type Column = { name: string; findings?: Findings; fit?: ParticleFit | null; isLive: boolean };

/** The data shown, and something to hold them against: the stored run, or this device if that is shown. */
function columnsOf(data: Shown): Column[] {
  const study = storedStudy(data.model);
  const stored = { name: "Stored run", findings: study?.findings, fit: study?.particle_fit, isLive: false };
  return [
    data.source === "stored"
      ? { name: "This device", findings: liveFindings.value, isLive: true }
      : { name: data.label, findings: data.findings, fit: tissueFit.value?.fit, isLive: data.source === "live" },
    ...(hasStoredStudy(data.model) ? [stored] : []),
  ];
}

function cellsOf(columns: Column[], pick: Pick, quantity?: Quantity): string[] {
  return columns.map(({ findings, fit, isLive }) => {
    const estimate = findings && pick(findings, fit);
    if (estimate) return intervalOrWait(estimate, quantity, isLive);
    return findings ? "not measured" : "…";
  });
}

export function TableOne({ data, paper }: Props): JSX.Element {
  const columns = columnsOf(data);
  const tables = paper?.tables;
  const inPaperOnly = (cell = ""): string[] => (paper ? [cell] : []);
  const entries: Entry[] = [
    { name: "Lifetime Γ, ms", inPaper: tables?.lifetime_ms, pick: (it) => it.lifetime_ms },
    { name: "Attraction and wandering a + 2D, cm²/s", inPaper: paper?.a_plus_2d, pick: (it) => it.a_plus_2d },
    { name: "Apparent attraction a, cm²/s", inPaper: tables?.a, pick: (it) => it.opm.a },
    {
      name: "Diffusion D of pairs, cm²/s",
      inPaper: tables?.d,
      pick: (it) => it.msr.diffusion_cm2_per_s,
      quantity: "signed",
    },
    { name: "Diffusion D of single tips, cm²/s", pick: (it) => it.tip_diffusion.d_cm2_per_s, quantity: "signed" },
    { name: "Steady pull a₀, cm²/s", inPaper: tables?.a0, pick: (it) => it.opm.a0 },
    { name: "Swing of the pull a₁, cm²/s", inPaper: tables?.a1, pick: (it) => it.opm.a1 },
    { name: "Phase θ, rad", inPaper: tables?.theta_rad, pick: (it) => it.opm.theta_rad, quantity: "signed" },
    { name: "Fitted period, ms", inPaper: tables?.opm_period_ms, pick: (it) => it.opm_period_ms },
    { name: "Rotation period T, ms", inPaper: tables?.rotation_period_ms, pick: (it) => it.rotation_period_ms },
    { name: "Reaction range r, cm", inPaper: tables?.r_cm, pick: (it) => it.reaction_range_cm },
    { name: "Reaction rate κ, 1/s", inPaper: tables?.kappa_per_s, pick: (_, fit) => fit?.kappa_per_s },
  ];
  const rows = [
    ...entries.map(({ name, inPaper, pick, quantity }) => [
      name,
      ...inPaperOnly(inPaper && printed(inPaper)),
      ...cellsOf(columns, pick, quantity),
    ]),
    ["Error of the fit, %", ...inPaperOnly("below 4"), ...cellsOf(columns, (it) => it.opm.error_percent)],
    [
      "Escapes from 0.1 cm",
      ...inPaperOnly("none"),
      ...columns.map(({ findings }) =>
        findings ? `${findings.encounters.escapes} of ${findings.encounters.approaches}` : "…",
      ),
    ],
    ["Pairs", ...inPaperOnly(""), ...columns.map(({ findings }) => findings?.pairs.toLocaleString("en") ?? "…")],
  ];
  const { opm, msr, rotation_waiting_for, reaction_range_waiting_for } = data.findings ?? {};
  const waits = {
    "The fit": opm?.waiting_for,
    "The pairs' diffusion": msr?.diffusion_waiting_for,
    "The rotation period": rotation_waiting_for,
    "The reaction range": reaction_range_waiting_for,
  };
  return (
    <section class="card">
      <h2>{paper ? "The paper's Table I, and ours" : "The pairs in numbers"}</h2>
      <Table
        id="table-1"
        caption="Table I"
        header={["Quantity", ...inPaperOnly("Paper"), ...columns.map((column) => column.name)]}
        rows={rows}
      />
      <p class="quiet">
        With 95% intervals.{" "}
        {paper
          ? "The paper and the stored run are for the paper's settings."
          : `The paper has no ${data.model.name} cells.`}{" "}
        The reaction rate is fitted in the Particles view.
        {Object.entries(waits).map(([name, need]) => need && ` ${name}: ${lacking(need)}.`)}
      </p>
    </section>
  );
}

/** `particles` has a result for each of the paper's columns of particles, in their order. */
export function TableTwo({
  data,
  paper,
  particles,
}: Props & { particles: (AttractionPoint | undefined)[] }): JSX.Element {
  const corrected = [
    useAnswer(atOnce, "prediction", paper && [paper.annihilation, paper.creation, 25]),
    useAnswer(atOnce, "prediction", paper && [paper.annihilation, paper.creation, 100]),
  ];
  const columns = [{ name: data.label, findings: data.findings, isLive: data.source === "live" }];
  const tables = paper?.tables;
  const tissue: Entry[] = [
    {
      name: "annihilation's exponent ν₋",
      inPaper: tables?.tissue.exponent,
      pick: (it) => it.annihilation.authors_law?.exponent,
    },
    {
      name: "annihilation's magnitude M₋",
      inPaper: tables?.tissue.magnitude,
      pick: (it) => it.annihilation.authors_law?.magnitude,
    },
    {
      name: "birth's exponent ν₊",
      inPaper: tables?.creation_exponent,
      pick: (it) => it.creation.authors_law?.exponent,
      quantity: "signed",
    },
    {
      name: "birth's magnitude M₊",
      inPaper: tables?.creation_magnitude,
      pick: (it) => it.creation.authors_law?.magnitude,
    },
    { name: "time to the end τ, s", inPaper: tables?.tissue.tau_s, pick: (it) => it.termination_time_s },
    { name: "mean tips", inPaper: tables?.tissue.mean_tips, pick: (it) => it.mean_tips },
  ];
  if (!tables) {
    return (
      <section class="card">
        <h2>The rates in numbers</h2>
        <Table
          id="table-2"
          caption="The power laws"
          header={["Quantity", data.label]}
          rows={tissue.map(({ name, pick, quantity }) => [name, ...cellsOf(columns, pick, quantity)])}
        />
      </section>
    );
  }
  const particleRows = tables.particles.flatMap((column, index) => {
    const ours = particles[index];
    const exact = corrected[index];
    const name = `Particles, ${column.area_cm2} cm²:`;
    return [
      [`${name} ν₋`, printed(column.exponent), interval(ours?.rates.law?.exponent), ""],
      [`${name} M₋`, printed(column.magnitude), interval(ours?.rates.law?.magnitude), ""],
      [
        `${name} τ`,
        humanTime(Math.log10(column.tau_s.value)),
        interval(ours?.log10_tau, "log10-seconds"),
        exact ? humanTime(exact.log10_tau) : "",
      ],
      [`${name} mean tips`, printed(column.mean_tips), interval(ours?.mean_tips), exact ? short(exact.mean_tips) : ""],
    ];
  });
  const rows = [
    ...tissue.map(({ name, inPaper, pick, quantity }) => [
      `Tissue: ${name}`,
      inPaper ? printed(inPaper) : "",
      ...cellsOf(columns, pick, quantity),
      "",
    ]),
    ...particleRows,
  ];
  return (
    <section class="card">
      <h2>The paper's Table II, and ours</h2>
      <Table
        id="table-2"
        caption="Table II"
        header={["Quantity", "Paper", data.label, "Paper, corrected"]}
        rows={rows}
      />
      <p class="quiet">
        The paper's times and mean counts for particles hold slips of calculation, one of which its authors later
        corrected. The last column is what its laws give exactly. Our laws here follow the authors' fitting rule. The
        paper's tissue laws pool all sheet sizes. Its tissue's time and count are for its own settings, on 25 cm².
      </p>
    </section>
  );
}
