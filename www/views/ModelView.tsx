import { Fragment, type JSX } from "preact";
import { Scroller, Table } from "../controls/Table";
import type { Passage, Typeset } from "../core/typeset";
import { catalogue, link, listSetting, model, setting } from "../state/address";
import { fileOfModel } from "../state/models";
import { choiceName } from "../state/words";
import particles from "./particles.tex";
import tissue from "./tissue.tex";

const OF_MODELS = import.meta.glob<Typeset>("../../src/models/*/*.tex", { eager: true, import: "default" });

function Equations({ passage: { prose, mathMl } }: { passage: Passage }): JSX.Element {
  const html = mathMl.map((equation) => `<p>${equation}</p>`).join("");
  return (
    <Scroller label={`Equations: ${prose}`}>
      {/* This is MathML from the build, with no user's text. */}
      <div class="equations" dangerouslySetInnerHTML={{ __html: html }} />
    </Scroller>
  );
}

function Section({ title, typeset }: { title: string; typeset?: Typeset }): JSX.Element {
  return (
    <>
      <h3>{title}</h3>
      {typeset?.passages.map((passage) => (
        <Fragment key={passage.prose}>
          <p>{passage.prose}</p>
          {passage.mathMl.length > 0 && <Equations passage={passage} />}
        </Fragment>
      ))}
      {typeset?.folded && (
        <details>
          <summary>{typeset.folded.prose}</summary>
          <Equations passage={typeset.folded} />
        </details>
      )}
    </>
  );
}

function shownValue(key: string): string {
  if (key === "model") return model.value.name;
  return key === "scars" ? String(listSetting(key).length) : choiceName(setting(key));
}

export function ModelView(): JSX.Element {
  const running = catalogue.value.settings.filter((row) => row.scope === "tissue" && row.key in link.value.values);
  const runningFirst = [model.value, ...catalogue.value.models.filter((other) => other !== model.value)];
  return (
    <article class="prose">
      <h2>What this page computes</h2>
      <p>
        Spiral Lab implements <cite>Annihilation dynamics during spiral defect chaos revealed by particle models</cite>,
        by Timothy J. Tyree, Patrick Murphy and Wouter-Jan Rappel (Chaos 34, 053131, 2024). The science is theirs, and
        any fault here is ours. Everything runs on your device, and nothing is sent anywhere.
      </p>
      <p class="card">
        <b>This is no medical tool.</b> A flat sheet of model cells is not a heart, and nothing here can diagnose or
        guide treatment.
      </p>

      <Section title="Tissue" typeset={tissue} />
      {runningFirst.map(({ key, name }) => (
        <Section key={key} title={`${name} cells`} typeset={fileOfModel(OF_MODELS, key)} />
      ))}
      <Section title="Particles and termination" typeset={particles} />

      <h3>Where this differs from the printed paper</h3>
      <p>The printed equations do not give the paper's results, so we follow the programs that its authors ran.</p>
      <ul>
        <li>The cells' equations have misprints, which are named above.</li>
        <li>The particles' attraction is divided by the squared range R², where the paper prints R.</li>
        <li>
          Table II's times to the end and mean counts for particles are wrong. The Termination view gives the corrected
          ones.
        </li>
        <li>
          The default time step is longer than the paper's 0.025 ms, which is a preset. Trials start from a seed, where
          the authors cut tiles from larger runs.
        </li>
      </ul>

      <h3>The values that run now</h3>
      <Table
        caption="The tissue's settings"
        header={["Setting", "Value", "Meaning"]}
        rows={running.map(({ key, label, unit, help }) => [
          label,
          `${shownValue(key)} ${setting(key) === "auto" ? "" : unit}`,
          help,
        ])}
      />
    </article>
  );
}
