import type { JSX } from "preact";
import { Figure, Figures } from "../charts/Figure";
import { Answer } from "../controls/Answer";
import { Fold } from "../controls/Fold";
import { SettingField } from "../controls/SettingsForm";
import { Tile } from "../controls/Tile";
import type { CreationReport, PowerLaw } from "../core/types";
import type { Sources } from "../figures/counts";
import { byAttraction, ensembles, particleRates, ratesByAttraction } from "../figures/particles";
import { ChainPanel } from "../panels/ChainPanel";
import { DataBar } from "../panels/DataBar";
import { ParticleStage, Sliders } from "../panels/ParticleStage";
import { change, defaultsOf, link, linkWith, numberSetting } from "../state/address";
import { useEnsembles } from "../state/ensembles";
import { experiment, gatheringOf } from "../state/gatherings";
import { frame } from "../state/live/signals";
import { accentOf } from "../state/models";
import { creationLaw, useAttractionSweep, useRatesAtPaperAreas } from "../state/particles";
import { type Shown, shown, usePaper } from "../state/shown";
import { useTask } from "../state/use-task";
import { slowly } from "../state/workers";
import { counted, short } from "../text/format";
import { particlesAnswer, rateRatio } from "../text/verdicts/particles";

const CREATION_TRIALS = 60;

function WithCreation({ creation, ofStudy }: { creation: PowerLaw; ofStudy?: CreationReport }): JSX.Element {
  // The stored run's particles have the default values.
  const hasDefaults = linkWith(defaultsOf("particles"), link.value).fragment === link.value.fragment;
  const stored = hasDefaults ? ofStudy : undefined;
  const { fragment } = linkWith(defaultsOf("page"));
  // A new run can take seconds, and meanwhile the last one's τ would pass for that of the sliders.
  const own = useTask<CreationReport>([fragment, creation, stored !== undefined], async (publish, signal) => {
    if (stored) return;
    const run = slowly((call) => call("runWithCreation", fragment, creation, CREATION_TRIALS), signal);
    await run.then(publish, () => {});
  });
  const report = stored ?? own;
  return (
    <section class="card stack">
      <dl class="tiles">
        <Tile
          name="Mean particles"
          help="Their count, averaged over time."
          estimate={report?.mean_particles}
          waitingFor="more particle trials"
        />
        <Tile
          name="Their time to the end τ"
          unit="s"
          help="The mean time until the last particle goes."
          estimate={report?.termination_time_s}
          waitingFor="2 particle trials to end"
        />
      </dl>
      <p class="quiet">
        The paper's next step: pairs are born at the tissue's own rate, and repel at first.{" "}
        {report &&
          `${stored ? "Stored run: " : ""}${counted(report.trials, "trial")}, of which ${report.endings} ended.`}
      </p>
      <div class="fields">
        {["r0", "b", "particle_dt"].map((name) => (
          <SettingField key={name} name={name} />
        ))}
      </div>
    </section>
  );
}

function Cost({ particleCapacity }: { particleCapacity?: number }): JSX.Element {
  const tissueCapacity = frame.peek()?.capacity;
  if (!particleCapacity || !tissueCapacity) return <p>Measuring the cost of particles against tissue…</p>;
  return (
    <p data-testid="cost">
      On this device, a second of this tissue takes {short(1000 / tissueCapacity, 2)} ms to compute, and a second of 8
      particles {short(1000 / particleCapacity, 2)} ms. The particles are{" "}
      <b>{short(particleCapacity / tissueCapacity, 2)} times cheaper</b>.
    </p>
  );
}

function ByAttraction({ data, sources }: { data: Shown; sources: Sources }): JSX.Element {
  const points = useAttractionSweep(data, creationLaw.value);
  return (
    <Figures
      figures={[
        ratesByAttraction(sources, points),
        byAttraction("nu", sources, points),
        byAttraction("magnitude", sources, points),
      ]}
    />
  );
}

function Paths({ data, sources }: { data: Shown; sources: Sources }): JSX.Element {
  const { oscillatory, linear } = useEnsembles(data, sources.paper);
  return <Figures figures={[ensembles(sources, oscillatory, linear)]} />;
}

export function ParticlesView(): JSX.Element {
  const data = shown.value;
  const creation = creationLaw.value;
  const sources = { ...data, paper: usePaper(data.model) };
  const { at25Cm2, at100Cm2 } = useRatesAtPaperAreas(creation);
  const curves = { at25Cm2: at25Cm2?.point.rates, at100Cm2: at100Cm2?.point.rates };

  const sizes = experiment.value?.key === "size" && data.source === "live" ? experiment.value.arms : [];
  const otherTissues = sizes.flatMap((arm) =>
    arm.run === link.value.run ? [] : (gatheringOf(arm.run)?.statement.value?.findings ?? []),
  );
  const otherSizeCm = numberSetting("size") === 10 ? 5 : 10;
  const addLargeTissue = (): void => change({ sweep: "size", values: `${numberSetting("size")}_${otherSizeCm}` });
  const cells = counted(link.value.shape.columns * link.value.shape.rows, "cell");
  return (
    <div class="stack">
      <Answer
        question={`Can a few dots stand in for ${cells}?`}
        text={particlesAnswer(rateRatio(data.findings, curves.at25Cm2))}
      />
      <div class="pair wide-first">
        <ParticleStage />
        <div style={accentOf(data.model)}>
          <Figure figure={particleRates(sources, curves, otherTissues)} heightPx={290} />
        </div>
      </div>
      <section class="card stack" aria-label="The particles' values">
        <Sliders />
        <ChainPanel />
      </section>
      <DataBar />
      <div class="stack" style={accentOf(data.model)}>
        <Fold title="What the attraction does to the rates">
          <ByAttraction data={data} sources={sources} />
        </Fold>
        <Fold title="Particles that are born too">
          <WithCreation creation={creation} ofStudy={data.study?.with_creation} />
        </Fold>
        <Fold title="A check of the paper's formulas">
          <Paths data={data} sources={sources} />
        </Fold>
        <Fold title="The cost, and another size of tissue">
          <Cost particleCapacity={at25Cm2?.capacity} />
          {data.source === "live" && sizes.length === 0 && (
            <div class="row">
              <button
                type="button"
                title="The background workers then share their time between the two sheets."
                onClick={addLargeTissue}
              >
                Also simulate tissue at {short(linkWith({ size: otherSizeCm }).particles.area_cm2)} cm²
              </button>
            </div>
          )}
        </Fold>
      </div>
    </div>
  );
}
