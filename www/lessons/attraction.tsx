// Lesson (c): do tips attract?
import { Figure } from "../charts/Figure";
import type { Sources } from "../figures/counts";
import { msd, msr, radialVelocity } from "../figures/motion";
import { ReplayPanel } from "../panels/ReplayPanel";
import { replays } from "../state/live/signals";
import { shown, usePaper } from "../state/shown";
import { counted, interval, short } from "../text/format";
import type { Lesson } from "./lesson";
import { Watched } from "./tries";

export const useSources = (): Sources => ({ ...shown.value, paper: usePaper(shown.value.model) });

const CHAOS = { model: "fk" };

export const attraction: Lesson = {
  name: "attraction",
  title: "Do tips attract?",
  summary: "Follow pairs through their last moments, and measure the pull between them.",
  steps: [
    {
      title: "One annihilation",
      intro: "Every pair that vanishes is joined by a short piece of wave front.",
      question: "How does the distance between two tips change in their last 20 ms?",
      choices: ["It stays the same, and they fade out", "It shrinks until they meet", "It grows"],
      answer: 1,
      setup: CHAOS,
      Try: (props) => {
        const ranges = replays.value.flatMap(({ frames }) => {
          const firstCm = frames[0]?.range_cm;
          const lastCm = frames.at(-2)?.range_cm;
          return firstCm && lastCm ? [{ firstCm, lastCm }] : [];
        });
        const mean = (end: "firstCm" | "lastCm"): string =>
          short(ranges.reduce((sum, range) => sum + range[end], 0) / ranges.length, 2);
        const text = `In your last ${counted(ranges.length, "event")}, the range went from ${mean("firstCm")} to ${mean("lastCm")} cm on average. The front between the tips is blocked by refractory tissue and shrinks, which draws its two ends together. It looks like attraction, though no force acts.`;
        return (
          <Watched {...props} text={ranges.length > 0 && text}>
            <ReplayPanel />
          </Watched>
        );
      },
    },
    {
      title: "Many annihilations",
      intro:
        "One event could be chance. Your device is now averaging over all the pairs that it simulates in the background.",
      question: "Where do annihilating tips approach each other faster?",
      choices: ["When they are far apart", "When they are close", "The distance does not matter"],
      answer: 1,
      setup: CHAOS,
      Try: (props) => {
        const sources = useSources();
        const curve = sources.findings?.radial_velocity.curve ?? [];
        const far = curve.find((point) => point.x > 0.6);
        const near = curve.find((point) => point.x > 3);
        const text =
          far &&
          near &&
          `Over your ${counted(sources.findings?.pairs ?? 0, "pair")}, the range changed by ${short(far.y.value, 2)} cm/s at ${short(1 / far.x, 2)} cm, and by ${short(near.y.value, 2)} cm/s at ${short(1 / near.x, 2)} cm. The nearer they are, the faster they close. The paper models this as a pull that grows as 1/R.`;
        return (
          <Watched {...props} text={text} waitingFor="more pairs">
            <Figure figure={radialVelocity(sources)} />
          </Watched>
        );
      },
    },
    {
      title: "A number for the pull",
      intro:
        "Far from each other, tips wander at random. With wandering and a steady pull, the squared range would shrink along a straight line.",
      question: "The spirals turn as they approach. What does that do to the line?",
      choices: ["Nothing", "It adds a ripple with the period of one turn", "It makes it flat"],
      answer: 1,
      setup: CHAOS,
      Try: (props) => {
        const sources = useSources();
        const { a_plus_2d, opm_period_ms, rotation_period_ms, opm } = sources.findings ?? {};
        const text =
          a_plus_2d &&
          opm_period_ms &&
          rotation_period_ms &&
          `Your ripple has a period of ${short(opm_period_ms.value)} ms, and your spirals turn once in ${short(rotation_period_ms.value)} ms. The slope gives one number for pull and wandering together: a + 2D = ${interval(a_plus_2d)} cm²/s. The paper has ${short(sources.paper?.a_plus_2d.value ?? 0)}.`;
        return (
          <Watched {...props} text={text} waitingFor={opm?.waiting_for}>
            <Figure figure={msr(sources)} />
            <Figure figure={msd(sources)} heightPx={190} />
          </Watched>
        );
      },
    },
  ],
};
