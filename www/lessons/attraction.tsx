// Do tips attract? The paper's measurement, and then the control that tests it.
import { Figure } from "../charts/Figure";
import type { Sources } from "../figures/counts";
import { pairDrift } from "../figures/forward";
import { msr, radialVelocity } from "../figures/motion";
import { ReplayPanel } from "../panels/ReplayPanel";
import { replays } from "../state/live/signals";
import { useNullControl } from "../state/outlook";
import { shown, usePaper } from "../state/shown";
import {
  manyAnnihilations,
  numberForThePull,
  oneAnnihilation,
  theControl,
  theForwardTest,
} from "../text/verdicts/lessons";
import type { Lesson } from "./lesson";
import { Watched } from "./tries";

export const useSources = (): Sources => ({ ...shown.value, paper: usePaper(shown.value.model) });

const CHAOS = { model: "fk" };

export const attraction: Lesson = {
  name: "attraction",
  title: "Do tips attract?",
  summary: "Measure the pull between two tips, and then put that measurement to the test.",
  steps: [
    {
      title: "One annihilation",
      intro: "When two tips meet and vanish, we say that they annihilate. The distance between them is their range.",
      question: "How does the range change in their last 20 ms?",
      choices: {
        shrinks: "It shrinks until they meet",
        same: "It stays the same, and they fade out",
        grows: "It grows",
      },
      setup: CHAOS,
      Try: (props) => {
        const ranges = replays.value.flatMap(({ frames }) => {
          const firstCm = frames[0]?.range_cm;
          const lastCm = frames.at(-2)?.range_cm;
          return firstCm && lastCm ? [{ firstCm, lastCm }] : [];
        });
        return (
          <Watched {...props} explanation={oneAnnihilation(ranges)}>
            <ReplayPanel />
          </Watched>
        );
      },
    },
    {
      title: "Many annihilations",
      intro:
        "One event could be chance. Your device is now averaging over all the pairs that it simulates in the background. Numbers now come with a 95% interval in brackets.",
      question: "Of the pairs that go on to annihilate, which are closing in faster?",
      choices: { far: "Those 0.7 cm apart", near: "Those 0.25 cm apart", same: "The range does not matter" },
      setup: CHAOS,
      Try: (props) => {
        const sources = useSources();
        return (
          <Watched {...props} explanation={manyAnnihilations(sources.findings)} waitingFor="more pairs">
            <Figure figure={radialVelocity(sources)} />
          </Watched>
        );
      },
    },
    {
      title: "A number for the pull",
      intro:
        "Tips also wander. With wandering and a steady pull, the squared range would shrink along a straight line, whose slope measures both.",
      question: "The spirals turn as they approach. What does that do to the line?",
      choices: { nothing: "Nothing", flat: "It makes it flat", ripple: "It adds a ripple" },
      setup: CHAOS,
      Try: (props) => {
        const sources = useSources();
        const { findings, paper } = sources;
        return (
          <Watched
            {...props}
            explanation={numberForThePull(findings, paper?.a_plus_2d.value)}
            waitingFor={`${findings?.opm.waiting_for ?? "the ripple to come out of the noise"}, which can take a minute`}
          >
            <Figure figure={msr(sources)} />
          </Watched>
        );
      },
    },
    {
      title: "A control",
      intro:
        "Before you trust a method, try it where you know the answer. We make dots that wander as your tips do and vanish when they meet, but feel no force at all.",
      question: "The dots go through the same analysis. What will it show?",
      choices: {
        nothing: "No attraction, since there is none",
        repel: "They seem to repel",
        attract: "They seem to attract too",
      },
      setup: CHAOS,
      Try: (props) => {
        const sources = { ...useSources(), control: useNullControl(shown.value).result };
        return (
          <Watched {...props} explanation={theControl(sources.findings, sources.control)} waitingFor="more pairs">
            <Figure figure={msr(sources)} />
          </Watched>
        );
      },
    },
    {
      title: "The forward test",
      intro:
        "The cure is to choose pairs before you know their fate. Take every pair that is near now, and follow it for one turn, whether it meets or not.",
      question: "What do tips that turn opposite ways do then?",
      choices: {
        pulled: "They are still pulled together strongly",
        little: "Much the same as if they only wandered",
        pushed: "They are pushed apart",
      },
      setup: CHAOS,
      Try: (props) => {
        const sources = useSources();
        return (
          <Watched {...props} explanation={theForwardTest(sources.findings)} waitingFor="more pairs">
            <Figure figure={pairDrift(sources)} />
          </Watched>
        );
      },
    },
  ],
};
