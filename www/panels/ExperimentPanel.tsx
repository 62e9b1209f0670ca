// Varies one tissue setting, with every arm through the same code.
import type { JSX } from "preact";
import { Figure } from "../charts/Figure";
import { Field } from "../controls/Field";
import { changeTyped } from "../controls/SettingsForm";
import type { Experiment, Model, Sweep } from "../core/types";
import { experimentFigures } from "../figures/experiment";
import { catalogue, change, describe, link, model, numberSetting, setting } from "../state/address";
import { experiment, gatheringOf } from "../state/gatherings";
import { isPoolPaused, poolSize } from "../state/pool";
import type { Shown } from "../state/shown";
import { counted, short } from "../text/format";

/** The running model's experiments, and those of the others that it has no namesake of. */
function readyExperiments(): (Experiment & { model: Model })[] {
  const models = [model.value, ...catalogue.value.models];
  const all = models.flatMap((model) => model.experiments.map((experiment) => ({ ...experiment, model })));
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}

function Design(): JSX.Element {
  const sweepable = catalogue.value.settings.filter(
    ({ key, scope, kind }) => scope === "tissue" && kind.type === "number" && key in link.value.values,
  );
  const ready = readyExperiments();
  const current = ready.find(({ key, values }) => key === setting("sweep") && values.join("_") === setting("values"));
  const choosePreset = (name: string): void => {
    const preset = ready.find((preset) => preset.name === name);
    change({ ...(preset && { model: preset.model.key }), sweep: preset?.key, values: preset?.values.join("_") });
  };
  const chooseKey = (key: string): void => {
    const own = key === "height" ? link.value.outline.height_cm : numberSetting(key);
    change({ sweep: key, values: key === "none" ? undefined : `${own}_${Number((0.8 * own || 0.01).toPrecision(3))}` });
  };
  const titles = ready.map(({ name, title, model }) => ({
    value: name,
    name: `${title} (${model.key.toUpperCase()})`,
  }));
  return (
    <div class="fields">
      <Field
        label="Ready experiment"
        help="It may switch the model."
        value={current?.name ?? ""}
        options={[{ value: "", name: "None" }, ...titles]}
        onChange={choosePreset}
      />
      <Field
        label="Setting to vary"
        help={setting("sweep") === "none" ? "Any number of the tissue." : describe(setting("sweep")).help}
        value={setting("sweep")}
        options={[{ value: "none", name: "None" }, ...sweepable.map(({ key }) => ({ value: key, name: key }))]}
        onChange={chooseKey}
      />
      <Field
        label="Values"
        help="Two or more, with spaces between. The first is the baseline."
        value={setting("values").replace("none", "").replaceAll("_", " ")}
        onChange={(text) => changeTyped({ values: text.trim().replace(/[,;]?\s+/g, "_") || "none" })}
      />
    </div>
  );
}

function Progress(): JSX.Element | null {
  if (!experiment.value) return null;
  const { key, arms } = experiment.value;
  return (
    <ul class="quiet" data-testid="arms">
      {arms.map(({ value, run }) => {
        const gathering = gatheringOf(run);
        const { tissue_s = 0, failed_starts = 0, terminations } = gathering?.statement.value?.findings ?? {};
        const failure = gathering?.failure.value;
        return (
          <li key={run}>
            <b>
              {key} = {value}:
            </b>{" "}
            {failure
              ? `Stopped. ${failure}`
              : `${short(tissue_s)} s of tissue, ${counted(terminations?.endings ?? 0, "ending")}`}
            {!failure && terminations && terminations.reentries > 0 && `, ${terminations.reentries} in re-entry`}
            {!failure && failed_starts > 0 && `, and ${counted(failed_starts, "trial")} that could not start`}
          </li>
        );
      })}
      {(poolSize.value === 0 || isPoolPaused.value) && (
        <li>The arms run on the background workers, which are off. Turn them on at the top.</li>
      )}
    </ul>
  );
}

/** `sweep` is the link's experiment. The stored run shows its own two in its place. */
export function ExperimentPanel({ data, sweep }: { data: Shown; sweep?: Sweep }): JSX.Element {
  const sweeps = data.study ? [data.study.experiment, data.study.areas] : sweep ? [sweep] : [];
  const figures = sweeps.flatMap(({ key, arms }) =>
    experimentFigures(data.study ? data.label : "This device", describe(key), arms),
  );
  return (
    <>
      <section class="card stack">
        <h2>Experiment: change the tissue, and see what happens to τ</h2>
        {data.study ? (
          <p>
            The stored run has the paper's experiment and the area series, both at dt 0.1 ms. Choose Live at the top to
            run your own.
          </p>
        ) : (
          <>
            <Design />
            <Progress />
          </>
        )}
      </section>
      {figures.length > 0 && (
        <div class="figures">
          {figures.map((figure) => (
            <Figure key={figure.title} figure={figure} />
          ))}
        </div>
      )}
    </>
  );
}
