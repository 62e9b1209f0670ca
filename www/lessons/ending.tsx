// Lesson (e): when fibrillation ends.
import { Figure } from "../charts/Figure";
import { byAttraction } from "../figures/particles";
import { byArea } from "../figures/termination";
import { survival } from "../figures/times";
import { creationLaw, useAttractionSweep } from "../state/particles";
import { shown } from "../state/shown";
import { useAreaCurves, useTheory } from "../state/theory";
import { counted, humanTime, interval } from "../text/format";
import { useSources } from "./attraction";
import type { Lesson } from "./lesson";
import { Watched } from "./tries";

const ENOUGH_ENDINGS = 5;

export const ending: Lesson = {
  name: "ending",
  title: "When fibrillation ends",
  summary: "See chaos stop by itself, and why size and attraction decide how soon.",
  steps: [
    {
      title: "It stops by itself",
      intro:
        "This is the Luo-Rudy model, whose chaos is short-lived. When the last pair annihilates, nothing is left to make new ones.",
      question: "Trials have the same settings and different random starts. How long does each last?",
      choices: ["All about equally long", "Many are short, and a few are very long", "None ends without a shock"],
      answer: 1,
      setup: { model: "lr" },
      Try: (props) => {
        const sources = useSources();
        const { termination_time_s: tau, terminations } = sources.findings ?? {};
        const endings = terminations?.endings ?? 0;
        const text =
          endings >= ENOUGH_ENDINGS &&
          `Your ${counted(endings, "trial")} that ended took ${interval(tau)} s on average. The count wanders, and the chaos ends when it happens to reach 0. That is about as likely at any moment, as in radioactive decay, so the times spread widely.`;
        return (
          <Watched {...props} text={text} waitingFor={`${ENOUGH_ENDINGS} trials to end (has ${endings})`}>
            <Figure figure={survival(sources)} />
          </Watched>
        );
      },
    },
    {
      title: "Size matters",
      intro:
        "Your rates of birth and annihilation let us work out τ for sheets that would take far too long to simulate.",
      question: "You make the sheet four times as large. How much longer does the chaos last?",
      choices: ["Twice as long", "Four times as long", "Hundreds of times as long, or more"],
      answer: 2,
      setup: { model: "lr" },
      Try: (props) => {
        const sources = useSources();
        const theory = useTheory(shown.value, sources.paper);
        const own = useAreaCurves(theory?.pairLaws);
        const paper = useAreaCurves(sources.paper);
        const log10TauAt = (areaCm2: number): number | undefined =>
          own?.log10_tau.find(([area]) => area === areaCm2)?.[1];
        const small = log10TauAt(25);
        const large = log10TauAt(100);
        const text =
          theory?.isBorrowed === false &&
          small !== undefined &&
          large !== undefined &&
          `Your rates give ${humanTime(small)} at 25 cm², and ${humanTime(large)} at 100 cm². A larger sheet holds more tips, and all must vanish before any new pair is born. Each extra pair multiplies the wait. That is one reason why fibrillation lasts longer in a larger heart.`;
        return (
          <Watched {...props} text={text} waitingFor="your own rates">
            <Figure figure={byArea("tau", sources, theory, { ours: own, paper }, [])} />
          </Watched>
        );
      },
    },
    {
      title: "So does attraction",
      intro:
        "A heart cannot be made smaller. The paper asks whether a drug could make tips attract more instead. We are back with Fenton-Karma.",
      question: "Attraction becomes ten times as strong, and nothing else changes. What happens to τ?",
      choices: ["It grows", "It stays the same", "It falls to a small fraction"],
      answer: 2,
      setup: { model: "fk" },
      Try: (props) => {
        const sources = useSources();
        const sweep = useAttractionSweep(shown.value, creationLaw.value);
        const log10TauAt = (a: number) => sweep.find((point) => point.rates.model.a_cm2_per_s === a)?.log10_tau;
        const weak = log10TauAt(0.5);
        const strong = log10TauAt(5);
        const text =
          weak &&
          strong &&
          `Your particles give ${humanTime(weak.value)} at a = 0.5 cm²/s, and ${humanTime(strong.value)} at a = 5. But a real change to the cells alters the births too, and that can outweigh it. The experiments in the Termination view let you test this on the tissue itself.`;
        return (
          <Watched {...props} text={text} waitingFor="the particle trials">
            <Figure figure={byAttraction("tau", sources, sweep)} />
          </Watched>
        );
      },
    },
  ],
};
