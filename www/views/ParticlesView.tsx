import type { JSX } from "preact";
import { Figure } from "../charts/Figure";
import { SettingField } from "../controls/SettingsForm";
import { Tile } from "../controls/Tile";
import type { CreationReport, PowerLaw } from "../core/types";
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
import { shown, usePaper } from "../state/shown";
import { useTask } from "../state/use-task";
import { slowly } from "../state/workers";
import { counted, short } from "../text/format";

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
      <h2>With births, particles have a τ too</h2>
      <dl class="tiles">
        <Tile
          name="Mean particles"
          help="Their count, averaged over time."
          estimate={report?.mean_particles}
          waitingFor="more particle trials"
        />
        <Tile
          name="Their τ"
          unit="s"
          help="The mean time until the last particle goes."
          estimate={report?.termination_time_s}
          waitingFor="2 particle trials to end"
        />
      </dl>
      <p class="quiet">
        The paper's next step: pairs are born at the tissue's creation rate, and repel at first.{" "}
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

export function ParticlesView(): JSX.Element {
  const data = shown.value;
  const paper = usePaper(data.model);
  const creation = creationLaw.value;
  const sources = { ...data, paper };
  const rates = useRatesAtPaperAreas(creation);
  const sweep = useAttractionSweep(data, creation);

  const { oscillatory, linear } = useEnsembles(data, paper);

  const sizes = experiment.value?.key === "size" && data.source === "live" ? experiment.value.arms : [];
  const otherTissues = sizes.flatMap((arm) =>
    arm.run === link.value.run ? [] : (gatheringOf(arm.run)?.statement.value?.findings ?? []),
  );
  const otherSizeCm = numberSetting("size") === 10 ? 5 : 10;
  const addLargeTissue = (): void => change({ sweep: "size", values: `${numberSetting("size")}_${otherSizeCm}` });
  return (
    <div class="stack">
      <h2 class="unseen">Particles</h2>
      <div class="pair wide-first">
        <ParticleStage />
        <section class="card stack" aria-label="The particles' values">
          <p>
            <b>A few particles that attract and wander</b> stand in for{" "}
            {counted(link.value.shape.columns * link.value.shape.rows, "cell")}.
          </p>
          <Sliders />
          <ChainPanel />
          <Cost particleCapacity={rates.at25Cm2?.capacity} />
        </section>
      </div>
      <DataBar />
      <div class="figures" style={accentOf(data.model)}>
        <div class="stack">
          <Figure
            figure={particleRates(
              sources,
              { at25Cm2: rates.at25Cm2?.point.rates, at100Cm2: rates.at100Cm2?.point.rates },
              otherTissues,
            )}
          />
          {data.source === "live" && sizes.length === 0 && (
            <button
              type="button"
              title="The background workers then share their time between the two sheets."
              onClick={addLargeTissue}
            >
              Also simulate tissue at {short(linkWith({ size: otherSizeCm }).particles.area_cm2)} cm²
            </button>
          )}
        </div>
        <Figure figure={ratesByAttraction(sources, sweep)} />
        <Figure figure={byAttraction("nu", sources, sweep)} />
        <Figure figure={byAttraction("magnitude", sources, sweep)} />
        <Figure figure={ensembles(sources, oscillatory, linear)} />
        <WithCreation creation={creation} ofStudy={data.study?.with_creation} />
      </div>
    </div>
  );
}
