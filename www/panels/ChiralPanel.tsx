// The chiral particles that were fitted to the data shown.
import type { JSX } from "preact";
import { TextTile, Tile } from "../controls/Tile";
import type { Findings, Outlook } from "../core/types";
import { isAbove } from "../text/estimates";
import { short } from "../text/format";
import { forwardTest } from "../text/verdicts/motion";

export function ChiralPanel({ outlook, findings }: { outlook?: Outlook; findings?: Findings }): JSX.Element {
  const fit = outlook?.chiral_fit;
  const pullOfTips = forwardTest(findings)?.pull;
  const pullsHarder = fit?.a_cm2_per_s && pullOfTips && isAbove(fit.a_cm2_per_s, pullOfTips);
  return (
    <section class="card stack" data-testid="chiral">
      <h2>Chiral particles, fitted to these tips</h2>
      <p class="quiet">
        They turn one way or the other, as tips do. Opposite ones attract and annihilate, and like ones repel. They are
        fitted to what tips do within a turn or two, and to no ending.{" "}
        {pullsHarder &&
          "Their pull is more than these tips show: it makes up for tips wandering faster when they are few. "}
        {outlook ? outlook.obstacle : "Fitting…"}
      </p>
      {fit && (
        <dl class="tiles four">
          <Tile
            name="Force a"
            unit="cm²/s"
            help="It is set by how fast tips that turn the same way part."
            estimate={fit.a_cm2_per_s}
            quantity="signed"
          />
          <Tile
            name="Distance at birth"
            unit="cm"
            help="It is set by the tips' rate of annihilation."
            estimate={fit.birth_cm}
          />
          <TextTile
            name="Wandering D"
            unit="cm²/s"
            help="The diffusion coefficient of single tips."
            value={short(fit.model.d_cm2_per_s, 2)}
            note={`they react at ${short(fit.model.r_cm, 2)} cm`}
          />
          {outlook.chiral && (
            <Tile
              name="Their τ"
              help={`From ${short(outlook.tissue_s)} s of tissue. The interval leaves out the model's own error, which the scoreboard shows.`}
              estimate={outlook.chiral.log10_tau}
              quantity="log10-seconds"
            />
          )}
        </dl>
      )}
    </section>
  );
}
