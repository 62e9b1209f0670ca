// When fibrillation ends.
import { Figure } from "../charts/Figure";
import { byAttraction } from "../figures/particles";
import { chiralByArea } from "../figures/termination";
import { survival } from "../figures/times";
import { useChiralForecasts } from "../state/outlook";
import { creationLaw, useAttractionSweep } from "../state/particles";
import { shown, storedStudy } from "../state/shown";
import { itStopsByItself, sizeMatters, soDoesAttraction } from "../text/verdicts/lessons";
import { ENOUGH_ENDINGS } from "../text/verdicts/times";
import { useSources } from "./attraction";
import type { Lesson } from "./lesson";
import { Watched } from "./tries";

const AREAS_CM2 = [25, 37.5];

export const ending: Lesson = {
  name: "ending",
  title: "When fibrillation ends",
  summary: "See chaos stop by itself, and why size and attraction decide how soon.",
  steps: [
    {
      title: "It stops by itself",
      intro:
        "These cells follow another model, Luo-Rudy, whose chaos is short-lived. When the last pair annihilates, nothing is left to make new ones.",
      question: "Trials have the same settings and different random starts. How long does each last?",
      choices: {
        equal: "All about equally long",
        never: "None ends without a shock",
        varied: "Some last several times as long as others",
      },
      setup: { model: "lr" },
      Try: (props) => {
        const sources = useSources();
        const endings = sources.findings?.terminations.endings ?? 0;
        return (
          <Watched
            {...props}
            explanation={itStopsByItself(sources.findings)}
            waitingFor={`${ENOUGH_ENDINGS} trials to end (has ${endings}), which can take a minute`}
          >
            <Figure figure={survival(sources)} />
          </Watched>
        );
      },
    },
    {
      title: "Size matters",
      intro:
        "We are back with Fenton-Karma cells. Chiral particles are dots that turn one way or the other, as tips do. Fitted to your tips, they can run on sheets whose tissue would take far too long to simulate.",
      question: "You make the sheet's area half as large again. How much longer does the chaos last?",
      choices: { same: "No longer", proportion: "About half as long again", "far-more": "Many times as long" },
      setup: { model: "fk" },
      Try: (props) => {
        const sources = useSources();
        const forecasts = useChiralForecasts(shown.value, AREAS_CM2).result;
        const measured = storedStudy(sources.model)?.areas.arms ?? [];
        return (
          <Watched
            {...props}
            explanation={sizeMatters(forecasts)}
            waitingFor={`enough tissue time to tell the two sheets apart (has ${Math.floor(sources.findings?.tissue_s ?? 0)} s), which can take a minute or two`}
          >
            <Figure figure={chiralByArea(sources, forecasts, measured)} />
          </Watched>
        );
      },
    },
    {
      title: "So does attraction",
      intro:
        "A heart cannot be made smaller. The paper asks whether a drug could make tips attract instead. Your tips showed little true pull, so this step uses its dots, which do attract.",
      question:
        "The dots' attraction becomes ten times as strong, and nothing else changes. How long does their chaos last?",
      choices: { grows: "Longer", same: "Just as long", falls: "Shorter" },
      setup: { model: "fk" },
      Try: (props) => {
        const sources = useSources();
        const sweep = useAttractionSweep(shown.value, creationLaw.value);
        return (
          <Watched {...props} explanation={soDoesAttraction(sweep)} waitingFor="the particle trials">
            <Figure figure={byAttraction("tau", sources, sweep)} />
          </Watched>
        );
      },
    },
  ],
};
