// Particles in place of tissue.
import { Figure } from "../charts/Figure";
import { particleRates } from "../figures/particles";
import { ChainPanel } from "../panels/ChainPanel";
import { Slider } from "../panels/ParticleStage";
import { link } from "../state/address";
import { creationLaw, fitOnSliders, tissueFit, useRates } from "../state/particles";
import { changeThePull, dotsForTips, ownDots } from "../text/verdicts/lessons";
import { rateRatio } from "../text/verdicts/particles";
import { useSources } from "./attraction";
import type { Lesson } from "./lesson";
import { Watched } from "./tries";

const SETUP = { model: "fk" };
/** The usual title compares dots with tips, and its "as often" would seem to answer this step's question. */
const RATES_TITLE = "How often pairs annihilate, by how crowded they are";

export const particles: Lesson = {
  name: "particles",
  title: "Particles in place of tissue",
  summary: "Replace 40,000 cells by a few dots that attract, and see how much they get right.",
  steps: [
    {
      title: "Dots for tips",
      intro:
        "The paper takes the apparent attraction of tips at face value. So beside the tissue, each tip is replaced by a dot that wanders and really attracts the others. Two dots that are close can annihilate.",
      question: "You double the number of dots from 10 to 20. How much more often do pairs annihilate?",
      choices: { same: "Just as often", twice: "Twice as often", more: "Three or four times as often" },
      setup: SETUP,
      stage: "particles",
      Try: (props) => {
        const sources = useSources();
        const point = useRates(link.value.particles, creationLaw.value)?.point;
        const explanation = dotsForTips(point, rateRatio(sources.findings, point?.rates));
        return (
          <Watched {...props} explanation={explanation} waitingFor="the particle trials">
            <Figure figure={{ ...particleRates(sources, { at25Cm2: point?.rates }, []), title: RATES_TITLE }} />
          </Watched>
        );
      },
    },
    {
      title: "Change the pull",
      intro: "In the tissue you cannot simply turn the attraction up. With dots you can.",
      question: "What does a stronger attraction do to the number of dots?",
      choices: { fewer: "There are fewer", more: "There are more", same: "It stays the same" },
      setup: SETUP,
      stage: "particles",
      Try: (props) => {
        const creation = creationLaw.value;
        const without = useRates({ ...link.value.particles, a_cm2_per_s: 0 }, creation);
        const own = useRates(link.value.particles, creation);
        return (
          <Watched {...props} explanation={changeThePull(without?.point, own?.point)} waitingFor="the particle trials">
            <p>
              Your device runs the dots twice: with no attraction, and with the one below. Drag the slider to try
              another.
            </p>
            <Slider name="a" />
            {own && own.point.rates.model.a_cm2_per_s !== link.value.particles.a_cm2_per_s && (
              <p class="quiet">Running the dots with your new value…</p>
            )}
          </Watched>
        );
      },
    },
    {
      title: "Your own tissue's dots",
      intro:
        "So far the dots had the paper's values. Now take the apparent attraction a, the diffusion D and the range r from your own tissue. That leaves only the reaction rate κ to fit.",
      question: "How close can one fitted number bring the dots to your tissue's annihilation rates?",
      choices: { exact: "Almost exactly, within 3%", rough: "Roughly, 3 to 50% off", far: "Not close, over 50% off" },
      setup: SETUP,
      stage: "particles",
      Try: (props) => {
        const fit = fitOnSliders.value;
        const { findings } = useSources();
        const beforeFit =
          tissueFit.value?.obstacle || tissueFit.value?.isRunning ? "the fit" : "you to press “Use my tissue's values”";
        const ready = fit ? "more tissue time, and then the button again" : beforeFit;
        return (
          <Watched {...props} explanation={ownDots(fit)} waitingFor={findings?.opm.waiting_for ?? ready}>
            <ChainPanel />
          </Watched>
        );
      },
    },
  ],
};
