import type { JSX } from "preact";
import { Scroller, Table } from "../controls/Table";
import { catalogue, link, setting } from "../state/address";
import equations from "./equations.tex";

function Equations({ names }: { names: string[] }): JSX.Element {
  const html = names.map((name) => `<p>${equations[name]}</p>`).join("");
  return (
    <Scroller label={`Equations: ${names.join(", ")}`}>
      {/* This is MathML from the build, with no user's text. */}
      <div class="equations" dangerouslySetInnerHTML={{ __html: html }} />
    </Scroller>
  );
}

export function ModelView(): JSX.Element {
  const running = catalogue.value.settings.filter(
    (row) => ["tissue", "fk", "lr"].includes(row.scope) && row.key in link.value.values,
  );
  return (
    <article class="prose">
      <h2>What this page computes</h2>
      <p>
        Spiral Lab implements <cite>Annihilation dynamics during spiral defect chaos revealed by particle models</cite>,
        by Timothy J. Tyree, Patrick Murphy and Wouter-Jan Rappel (Chaos 34, 053131, 2024). The science is theirs, and
        any fault here is ours. Everything runs on your device, and nothing is sent anywhere.
      </p>
      <p class="card">
        <b>This is no medical tool.</b> A flat, uniform square of model cells is not a heart, and nothing here can
        diagnose or guide treatment.
      </p>

      <h3>Tissue</h3>
      <p>
        Voltage spreads between cells 0.025 cm apart, and currents through each cell's membrane change it. Time advances
        by forward Euler steps.
      </p>
      <Equations names={["tissue"]} />
      <p>
        A tip is where a line of equal voltage crosses its own position 4 ms later: the one point of a wave that is
        neither front nor back.
      </p>

      <h3>Fenton-Karma cells</h3>
      <p>
        p is 1 where u is at or above the threshold, and 0 elsewhere. The gate v recovers in 1250 ms while u is below
        0.04, and in 19.6 ms above that.
      </p>
      <Equations names={["fk-current", "fk-v", "fk-w"]} />

      <h3>Luo-Rudy cells</h3>
      <p>
        V is in mV and calcium in mol/L. Each gate y, of m, h, j, d, f and x, opens and closes at the rates of Luo and
        Rudy (1991).
      </p>
      <Equations names={["lr-current", "lr-sodium", "lr-calcium", "lr-potassium", "lr-rest", "lr-gate"]} />

      <details>
        <summary>The gates' rates, and the potassium factors</summary>
        <Equations names={["lr-m", "lr-h-low", "lr-j-low", "lr-high", "lr-d", "lr-f", "lr-x", "lr-xi", "lr-k1"]} />
      </details>

      <h3>Particles and termination</h3>
      <p>
        Particles attract and wander, and each pair closer than r annihilates at the rate κ. The attraction a comes from
        a fit to the tips' mean squared range.
      </p>
      <Equations names={["linear", "oscillatory", "attraction"]} />
      <p>The tip count N then moves in steps of two, until it reaches 0.</p>
      <Equations names={["chain", "balance"]} />

      <h3>Where this differs from the printed paper</h3>
      <p>The printed equations do not give the paper's results, so we follow the programs that its authors ran.</p>
      <ul>
        <li>
          Fenton-Karma: the two recovery times of v are printed the other way round, and the slow inward current lacks
          its sign. The printed order is the preset "set 8".
        </li>
        <li>
          Luo-Rudy: the switch of h and j is at −40 mV, not +40. The rates α<sub>h</sub>, β<sub>h</sub> and β
          <sub>x</sub>, the outside sodium and the sign of E<sub>K1</sub> are misprinted too.
        </li>
        <li>
          The authors let outside potassium act otherwise than Luo and Rudy do. Both rules are offered as k_o_rule, and
          they agree at 5.4 mM.
        </li>
        <li>The particles' attraction is divided by R², where the paper prints R.</li>
        <li>Table II's τ and mean counts for particles are wrong. The Termination view gives the corrected ones.</li>
        <li>
          The default time step is 0.1 ms, and the paper's 0.025 ms is a preset. Trials start from a seed, where the
          authors cut tiles from larger runs.
        </li>
      </ul>

      <h3>The values that run now</h3>
      <Table
        caption="The tissue's settings"
        header={["Key", "Value", "Meaning"]}
        rows={running.map(({ key, unit, help }) => [key, `${setting(key)} ${unit}`, help])}
      />
    </article>
  );
}
