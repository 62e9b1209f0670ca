// Lesson (d): particles in place of tissue.
import { Figure } from "../charts/Figure";
import { particleRates } from "../figures/particles";
import { ChainPanel } from "../panels/ChainPanel";
import { Slider } from "../panels/ParticleStage";
import { link } from "../state/address";
import { creationLaw, fitOnSliders, type Rates, useRates } from "../state/particles";
import { humanTime, interval, short } from "../text/format";
import { useSources } from "./attraction";
import type { Lesson } from "./lesson";
import { Watched } from "./tries";

const SETUP = { model: "fk" };
const ENOUGH_TRIALS = 150;

function rateOf(rates: Rates | undefined, particles: number): number | undefined {
  const rate = rates?.point.rates.rates.find((rate) => rate.particles === particles)?.rate_per_s;
  return rate && rate.samples >= ENOUGH_TRIALS ? rate.value : undefined;
}

export const particles: Lesson = {
  name: "particles",
  title: "Particles in place of tissue",
  summary: "Replace 40,000 cells by a few dots that attract, and see how much they get right.",
  steps: [
    {
      title: "Dots for tips",
      intro:
        "Beside the tissue, each tip is replaced by a dot that wanders and attracts the others. Two dots that are close can annihilate.",
      question: "You double the number of dots from 10 to 20. How much more often do pairs annihilate?",
      choices: ["Just as often", "Twice as often", "Nearly four times as often"],
      answer: 2,
      setup: SETUP,
      stage: "particles",
      Try: (props) => {
        const sources = useSources();
        const rates = useRates(link.value.particles, creationLaw.value);
        const ten = rateOf(rates, 10);
        const twenty = rateOf(rates, 20);
        const text =
          ten &&
          twenty &&
          `Your 10 dots annihilate ${short(ten)} times a second, and 20 do so ${short(twenty)} times: ${short(twenty / ten, 2)} times as often. Twice the dots make about four times the pairs. Attraction helps most when dots are few, so the factor is a little lower. Your tissue's tips follow the same curve.`;
        return (
          <Watched {...props} text={text || undefined} waitingFor="the particle trials">
            <Figure figure={particleRates(sources, { at25Cm2: rates?.point.rates }, [])} />
          </Watched>
        );
      },
    },
    {
      title: "Change the pull",
      intro: "In the tissue you cannot simply turn the attraction up. With dots you can.",
      question: "What does a stronger attraction do to the number of dots?",
      choices: ["There are more", "There are fewer", "It stays the same"],
      answer: 1,
      setup: SETUP,
      stage: "particles",
      Try: (props) => {
        const creation = creationLaw.value;
        const without = useRates({ ...link.value.particles, a_cm2_per_s: 0 }, creation);
        const own = useRates(link.value.particles, creation);
        const slow = rateOf(without, 8);
        const fast = rateOf(own, 8);
        const a = own?.point.rates.model.a_cm2_per_s ?? 0;
        const text =
          slow &&
          fast &&
          `With no attraction, 8 dots annihilate ${short(slow)} times a second, and births balance that at ${short(without?.point.mean_tips?.value ?? 0, 2)} dots. With your a = ${short(a)} cm²/s they do so ${short(fast)} times, and the balance is at ${short(own?.point.mean_tips?.value ?? 0, 2)}. A stronger pull removes pairs sooner.`;
        return (
          <Watched {...props} text={text || undefined} waitingFor="the particle trials">
            <p>Drag the slider, and watch the dots.</p>
            <Slider name="a" />
          </Watched>
        );
      },
    },
    {
      title: "Your own tissue's dots",
      intro:
        "So far the dots had the paper's values. Now take a, D and r from your own tissue, which leaves only the reaction rate κ to fit.",
      question: "How close can one fitted number bring the dots to your tissue's annihilation rates?",
      choices: ["Within about 10 to 20%", "Within a factor of ten at best", "Exactly"],
      answer: 0,
      setup: SETUP,
      stage: "particles",
      Try: (props) => {
        const fit = fitOnSliders.value;
        const { findings } = useSources();
        const text =
          fit?.error_percent &&
          `With κ = ${interval(fit.kappa_per_s)} per second, your dots miss your tissue's rates by ${short(fit.error_percent.value, 2)}% on average.${fit.forecast ? ` They predict that the chaos lasts ${humanTime(fit.forecast.log10_tau.value)}.` : ""} A few dots do this for a tiny share of the computing.`;
        return (
          <Watched {...props} text={text} waitingFor={findings?.opm.waiting_for ?? "you to press the button"}>
            <ChainPanel />
          </Watched>
        );
      },
    },
  ],
};
