// Varies one tissue setting, with every arm through the same code.

import type { JSX } from "preact";
import { Figures } from "../charts/Figure";
import { Field } from "../controls/Field";
import { Fold } from "../controls/Fold";
import { changeTyped } from "../controls/SettingsForm";
import type { Experiment, Model, Sweep } from "../core/types";
import { experimentFigures } from "../figures/experiment";
import { catalogue, change, describe, link, model, numberSetting, setting } from "../state/address";
import { experiment, gatheringOf } from "../state/gatherings";
import { isPoolPaused, poolSize } from "../state/pool";
import type { Shown } from "../state/shown";
import { settingInWords } from "../state/words";
import { counted, short } from "../text/format";
import { conclusions } from "../text/verdicts/experiment";

/** The running model's experiments, and those of the others that it has no namesake of. */
function readyExperiments(): (Experiment & { model: Model })[] {
  const models = [model.value, ...catalogue.value.models];
  const all = models.flatMap((model) => model.experiments.map((experiment) => ({ ...experiment, model })));
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}

/** A link joins the values by "_", and the field by spaces. */
const withSpaces = (text: string): string => text.replaceAll("_", " ");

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
    name: `${title} (${model.name})`,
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
        options={[{ value: "none", name: "None" }, ...sweepable.map(({ key, label }) => ({ value: key, name: label }))]}
        onChange={chooseKey}
      />
      <Field
        label="Values"
        help="Two or more, with spaces between. The first is the baseline."
        value={withSpaces(setting("values").replace("none", ""))}
        onChange={(text) => changeTyped({ values: text.trim().replace(/[,;]?\s+/g, "_") || "none" }, withSpaces)}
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
            <b>With {settingInWords(key, value)}:</b>{" "}
            {failure
              ? `Stopped. ${failure}`
              : `${short(tissue_s)} s of tissue, ${counted(terminations?.endings ?? 0, "ending")}`}
            {!failure && terminations && terminations.reentries > 0 && `, ${terminations.reentries} in re-entry`}
            {!failure && failed_starts > 0 && `, and ${counted(failed_starts, "trial")} that could not start`}
          </li>
        );
      })}
      {(poolSize.value === 0 || isPoolPaused.value) && (
        <li>The experiment runs on the background workers, which are off. Turn them on above.</li>
      )}
    </ul>
  );
}

function Outcome({ label, sweep: { key, arms } }: { label: string; sweep: Sweep }): JSX.Element {
  const figures = experimentFigures(label, describe(key), arms);
  return (
    <>
      <Figures figures={figures.slice(0, 2)} />
      <Fold title="What the paper's method makes of it">
        <Figures figures={figures.slice(2)} />
      </Fold>
      <ul class="card explanation conclusions" data-testid="conclusion">
        {conclusions(arms, (value) => settingInWords(key, value)).map(({ value, outcome, detail }) => (
          <li key={value}>
            <b>{outcome}.</b> {detail}
          </li>
        ))}
        {arms.length < 2 && (
          <li>
            <b>Not yet known.</b> Only one value has data.
          </li>
        )}
      </ul>
    </>
  );
}

/** `sweep` is the link's experiment. The stored run shows its own two in its place. */
export function ExperimentPanel({ data: { study, label }, sweep }: { data: Shown; sweep?: Sweep }): JSX.Element {
  if (study) {
    return (
      <>
        <p>The stored run has the paper's experiment and a series of sizes. Choose Live above to run your own.</p>
        <Outcome label={label} sweep={study.experiment} />
        <Outcome label={label} sweep={study.areas} />
      </>
    );
  }
  return (
    <>
      <section class="card stack" aria-label="The experiment's design">
        <Design />
        <Progress />
      </section>
      {sweep && <Outcome label="This device" sweep={sweep} />}
    </>
  );
}
